package dev.rsr.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkConf;

/** Settings under which nothing of Spark listens beyond this machine. */
final class Loopback {
  static final String ADDRESS = "127.0.0.1";

  private Loopback() {}

  static SparkConf conf(String master) {
    require();
    return new SparkConf()
        .setMaster(master)
        .setAppName("rsr test")
        .set("spark.driver.host", ADDRESS)
        .set("spark.driver.bindAddress", ADDRESS)
        .set("spark.ui.enabled", "false")
        .set("spark.master.rest.enabled", "false");
  }

  /** Two executors of one core, each in its own JVM. */
  static SparkConf twoExecutors() throws IOException {
    // A worker insists on this folder, although the executors get the class path of the tests.
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    return conf("local-cluster[2,1,1024]")
        .set("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
        .set("spark.executor.extraClassPath", System.getProperty("java.class.path"))
        .set("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
  }

  static void require() {
    if (!ADDRESS.equals(System.getenv("SPARK_LOCAL_IP"))) {
      throw new IllegalStateException("these tests need the environment that pom.xml gives them");
    }
  }
}
