package dev.rsr.spark;

import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.ClusterProvider;

/** Serves the command's {@code --spark MASTER}. Programs use {@link SparkCluster#of} instead. */
public final class SparkProvider implements ClusterProvider {
  /** Creates the provider, for {@link java.util.ServiceLoader}. It loads nothing of Spark. */
  public SparkProvider() {}

  /**
   * Starts a Spark context, which closing the cluster stops. System properties named {@code
   * spark.*} configure it, which is also how {@code spark-submit} passes its options.
   *
   * @throws IllegalArgumentException if Spark is missing, or refuses the master or a setting
   */
  @Override
  public Cluster connect(String master) {
    if (SparkProvider.class.getResource("/org/apache/spark/SparkContext.class") == null) {
      throw new IllegalArgumentException(
          "Spark is not on the class path; set SPARK_HOME or use spark-submit (see docs/spark.md)");
    }
    if (!isSubmitted() && System.getenv("LOG4J_CONFIGURATION_FILE") == null) {
      System.getProperties()
          .putIfAbsent("log4j2.configurationFile", "dev/rsr/spark/quiet-log4j2.properties");
    }
    return OwnContext.start(master, isSubmitted());
  }

  private static boolean isSubmitted() {
    return System.getProperty("spark.app.submitTime") != null;
  }
}
