package dev.rsr.spark;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.ClusterException;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Configures and starts the context of the rsr command. The user's own settings come first. */
final class OwnContext {
  private static final String LOOPBACK = "127.0.0.1";

  private OwnContext() {}

  static Cluster start(String master, boolean submitted) {
    try {
      return new SparkCluster(new JavaSparkContext(configuration(master, submitted)), true);
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      String why = Failures.summary(e);
      if (why.contains("Could not parse Master URL")) {
        throw new IllegalArgumentException(
            "'%s' is no Spark master; try 'local[2]' or spark://HOST:7077. YARN and Kubernetes need spark-submit"
                .formatted(master),
            e);
      }
      String message = "Spark cannot start on '" + master + "': " + why;
      throw e instanceof IllegalArgumentException
          ? new IllegalArgumentException(message, e)
          : new ClusterException(message, e);
    }
  }

  private static SparkConf configuration(String master, boolean submitted) {
    SparkConf conf = new SparkConf().setMaster(master).setIfMissing("spark.app.name", "rsr");
    boolean oneProcess = master.equals("local") || master.startsWith("local[");
    if (oneProcess) {
      // Spark would otherwise take tasks and serve pages on the network, to no purpose.
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    if (oneProcess || !submitted) {
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (submitted) {
      conf.setIfMissing("spark.log.level", "WARN");
    } else if (!oneProcess) {
      conf.setIfMissing("spark.jars", String.join(",", ownJars()));
    }
    return conf;
  }

  /** Returns the class path's jars that lie beside this module's, which executors do not have. */
  private static List<String> ownJars() {
    List<Path> jars =
        Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .map(entry -> Path.of(entry).toAbsolutePath())
            .toList();
    List<Path> folders =
        jars.stream()
            .filter(jar -> String.valueOf(jar.getFileName()).startsWith("rsr-spark"))
            .map(jar -> Objects.requireNonNull(jar.getParent()))
            .toList();
    return jars.stream()
        .filter(jar -> folders.contains(jar.getParent()))
        .map(jar -> jar.toUri().toString().replace(",", "%2C"))
        .toList();
  }
}
