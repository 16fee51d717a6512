package dev.rsr.models.io;

import static dev.rsr.models.io.Fixtures.EXAMPLES;
import static dev.rsr.models.io.Fixtures.meaning;
import static dev.rsr.models.io.Fixtures.namesIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rsr.models.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
  @ParameterizedTest
  @CsvSource({"graph1, 60, 0.25, 7, n14, n10", "graph2, 120, 0.12, 36, n49, n101"})
  void theExamplesAreTheGeneratorsOutput(
      String name, int nodes, double radius, int seed, String from, String to, @TempDir Path folder)
      throws IOException {
    Dataset generated = Generators.geometric(nodes, radius, seed, 0.05);
    assertThat(generated.system().terminals()).containsExactly(from, to);
    generated.write(folder);
    Path example = EXAMPLES.resolve(name);
    assertThat(namesIn(example)).isEqualTo(namesIn(folder)).hasSize(4);
    for (String file : namesIn(folder)) {
      assertThat(example.resolve(file)).hasSameTextualContentAs(folder.resolve(file));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"graph1", "graph2"})
  void theExamplesAreThePapersGraphs(String name) {
    Dataset papers = Dataset.read(Fixtures.shared(name));
    Dataset ours = Dataset.read(EXAMPLES.resolve(name));
    assertThat(meaning(ours)).isEqualTo(meaning(papers));
    assertThat(points(ours)).isEqualTo(points(papers));
  }

  @ParameterizedTest
  @CsvSource({"2, 1.5", "40, 0.5", "300, 0.1", "300, 0.3333333333333333", "1500, 0.004"})
  void joinsExactlyThePairsWithinTheRadius(int nodes, double radius) {
    Dataset dataset = Generators.geometric(nodes, radius, 4_000_000_000L, 0.1);
    List<Point> points = points(dataset);
    List<String> pairs = new ArrayList<>();
    for (int u = 0; u < nodes; u++) {
      for (Point v : points.subList(u + 1, nodes)) {
        if (Math.hypot(points.get(u).x() - v.x(), points.get(u).y() - v.y()) <= radius) {
          pairs.add(points.get(u).name() + v.name());
        }
      }
    }
    assertThat(dataset.network().orElseThrow().edges())
        .map(e -> e.from() + e.to())
        .isEqualTo(pairs);
  }

  @Test
  void aGridJoinsNeighbours() {
    Dataset grid = Generators.grid(2, 3, 0.1);
    assertThat(grid.network().orElseThrow().edges())
        .map(edge -> edge.from() + edge.to())
        .containsExactly("n0n1", "n0n3", "n1n2", "n1n4", "n2n5", "n3n4", "n4n5");
    assertThat(grid.system().terminals()).containsExactly("n0", "n5");
  }

  @Test
  void refusesArgumentsOutOfRange() {
    assertRefused(() -> Generators.geometric(1, 0.5, 1, 0.1), "2 nodes");
    assertRefused(() -> Generators.geometric(9, Double.NaN, 1, 0.1), "radius");
    assertRefused(() -> Generators.geometric(9, 1e-9, 1, 0.1), "raise the radius");
    assertRefused(() -> Generators.geometric(100_000, 1, 1, 0.1), "lower the radius");
    assertRefused(() -> Generators.geometric(9, 0.5, -1, 0.1), "seed");
    assertRefused(() -> Generators.grid(2, 2, 5), "between 0 and 1");
    assertRefused(() -> Generators.grid(-2, -2, 0.1), "one row");
    assertRefused(() -> Generators.grid(65_536, 65_536, 0.1), "1,000,000 nodes");
  }

  private static void assertRefused(Runnable call, String words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(words);
  }

  private record Point(String name, double x, double y) {
    Point(Network.Node node) {
      this(node.name(), (double) node.attributes().get("x"), (double) node.attributes().get("y"));
    }
  }

  private static List<Point> points(Dataset dataset) {
    return dataset.network().orElseThrow().nodes().stream().map(Point::new).toList();
  }
}
