package dev.rsr.spark;

import static dev.rsr.spark.Problems.small;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.SystemFunction;
import dev.rsr.engine.cluster.Cluster;
import dev.rsr.engine.cluster.ClusterException;
import dev.rsr.engine.cluster.ClusterProvider;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ServiceLoader;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ProviderTest {
  private final ClusterProvider provider =
      ServiceLoader.load(ClusterProvider.class).findFirst().orElseThrow();

  @BeforeAll
  static void stayOnLoopback() {
    Loopback.require();
  }

  @Test
  void localMasterStaysOnLoopbackAndStopsWithTheCluster() {
    Analysis analysis = small(SystemFunction.of(2, x -> x[0]));
    try (Cluster cluster = provider.connect("local[2]")) {
      SparkConf conf = SparkEnv.get().conf();
      assertThat(conf.get("spark.driver.bindAddress")).isEqualTo(Loopback.ADDRESS);
      assertThat(conf.get("spark.ui.enabled")).isEqualTo("false");
      assertThat(Problems.rows(analysis.cluster(cluster).search())).hasSize(2);
    }
    assertThatThrownBy(analysis::search)
        .isInstanceOf(ClusterException.class)
        .hasMessageContaining("stopped")
        .hasMessageNotContaining("\n");
  }

  @Test
  void unknownMasterIsBadInput() {
    assertThatThrownBy(() -> provider.connect("locl[2]"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'locl[2]'", "local[2]");
  }

  @Test
  void missingSparkIsExplained() throws Exception {
    URL[] withoutSpark = {homeOf(SparkProvider.class), homeOf(Cluster.class)};
    try (URLClassLoader loader = new URLClassLoader(withoutSpark, null)) {
      Class<?> type = loader.loadClass(SparkProvider.class.getName());
      Object alone = type.getConstructor().newInstance();
      assertThatThrownBy(() -> type.getMethod("connect", String.class).invoke(alone, "local"))
          .cause()
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("SPARK_HOME");
    }
  }

  private static URL homeOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
