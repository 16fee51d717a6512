package dev.rsr.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rsr.bench.jmh.Sampling;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class JmhTest {
  @BeforeAll
  static void measureBriefly() {
    Effort.SMOKE.select();
  }

  @AfterAll
  static void restoreEffort() {
    Effort.QUICK.select();
  }

  @Test
  void errorInABenchmarkThrows() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new Jmh().nanos(Sampling.class, Map.of("model", "missing")))
        .withStackTraceContaining("there is no model missing");
  }

  @Test
  void jsonHoldsTheResultAndNoPath() {
    Jmh jmh = new Jmh();
    jmh.nanos(Sampling.class, Map.of("samples", 64, "backend", "scalar"));

    JsonNode result = JsonMapper.shared().readTree(jmh.json()).get(0);

    assertThat(result.at("/params/samples").asString()).isEqualTo("64");
    assertThat(result.at("/primaryMetric/score").asDouble()).isPositive();
    assertThat(jmh.json().replace("ns/op", "")).doesNotContain("/");
  }
}
