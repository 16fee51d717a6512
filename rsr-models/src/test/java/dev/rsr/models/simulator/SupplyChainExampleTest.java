package dev.rsr.models.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rsr.engine.Components;
import dev.rsr.engine.Evaluator;
import dev.rsr.engine.SystemFunction;
import dev.rsr.models.Network;
import dev.rsr.models.Systems;
import dev.rsr.models.io.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The example in Python tries every bottleneck; the same model in Java is a maximum flow. */
class SupplyChainExampleTest {
  private static final Path EXAMPLE = Path.of("..", "examples", "simulator");

  private static SystemFunction inJava(Components components) {
    Network.Builder chain =
        Network.builder()
            .node("plant A", Map.of("capacity", 60))
            .node("plant B", Map.of("capacity", 50))
            .node("plant C", Map.of("capacity", 40))
            .capacityRatios("plant A", 0, 0.5, 1)
            .capacityRatios("plant B", 0, 0.5, 1)
            .nodes("depot north", "depot south")
            .node("hill", Map.of("capacity", 40))
            .node("city", Map.of("capacity", 35))
            .node("port", Map.of("capacity", 25));
    Map<String, ?> wide = Map.of("capacity", 1000);
    for (String road : List.of("A-north", "B-north", "B-south", "C-south")) {
      chain.edge(
          "road " + road, "plant " + road.charAt(0), "depot " + road.substring(2), true, wide);
    }
    for (String way : List.of("north hill", "north city", "south city", "south port")) {
      chain.edge(way, "depot " + way.substring(0, 5), way.substring(6), true, wide);
    }
    return Systems.maxFlow(
        chain.build(),
        components,
        List.of("plant A", "plant B", "plant C"),
        List.of("hill", "city", "port"),
        70,
        100);
  }

  @Test
  void pythonAndJavaAgreeAtEveryStateVector() throws InterruptedException {
    assumeTrue(hasPython(), "python3 (3.9 or later) is not installed");
    Components components = Dataset.read(EXAMPLE).components();
    List<String> command = List.of("python3", EXAMPLE.resolve("model.py").toString());
    Set<Integer> seen = new HashSet<>();
    try (Evaluator python =
            Simulator.of(command, components.names(), 3, Duration.ofMinutes(1)).newEvaluator();
        Evaluator java = inJava(components).newEvaluator()) {
      int[] states = new int[components.names().size()];
      do {
        int expected = java.evaluate(states);
        assertThat(python.evaluate(states)).isEqualTo(expected);
        seen.add(expected);
      } while (advance(states, components));
    }
    assertThat(seen).containsOnly(0, 1, 2);
  }

  private static boolean advance(int[] states, Components components) {
    for (int c = 0; c < states.length; c++) {
      if (++states[c] < components.space().states(c)) {
        return true;
      }
      states[c] = 0;
    }
    return false;
  }

  private static boolean hasPython() throws InterruptedException {
    try {
      return new ProcessBuilder("python3", "-c", "dict[str, int]").start().waitFor() == 0;
    } catch (IOException _) {
      return false;
    }
  }
}
