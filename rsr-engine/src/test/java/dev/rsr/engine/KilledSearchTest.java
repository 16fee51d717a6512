package dev.rsr.engine;

import static dev.rsr.engine.SmallSystem.listing;
import static dev.rsr.engine.SmallSystem.voting;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills another process while it searches and checkpoints after every round. */
class KilledSearchTest {
  private static final String SEARCHING = "searching";

  @Test
  void noCheckpointedReferenceIsLost(@TempDir Path folder) throws Exception {
    Random random = new Random(41);
    List<String> checkpointed = List.of();
    for (int kill = 0; kill < 4; kill++) {
      Process search = start(folder);
      try {
        assertThat(search.inputReader().lines().anyMatch(SEARCHING::equals)).isTrue();
        Thread.sleep(random.nextInt(200));
        assertThatThrownBy(voting(16).saveTo(folder)::search).hasMessageContaining("in use");
        checkpointed = listing(Run.load(folder));
      } finally {
        search.destroyForcibly().waitFor();
      }
      assertThat(Set.copyOf(listing(Run.load(folder))).containsAll(checkpointed)).isTrue();
    }
    int size = listing(Run.load(folder)).size();
    Set<String> resumed =
        Set.copyOf(listing(voting(16).maxReferences(size + 10).saveTo(folder).search()));
    assertThat(resumed.containsAll(checkpointed)).isTrue();
    assertThat(resumed).hasSize(size + 10);
  }

  private static Process start(Path folder) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Victim.class.getName(),
            folder.toString())
        .redirectErrorStream(true)
        .start();
  }

  /** A search that would take far longer than the test. */
  static final class Victim {
    private Victim() {}

    static void main(String[] arguments) {
      voting(16)
          .backend("scalar")
          .epsilon(1e-12)
          .maxReferences(Integer.MAX_VALUE)
          .timeLimit(Duration.ofMinutes(2))
          .saveTo(Path.of(arguments[0]))
          .checkpointEvery(Duration.ZERO)
          .listener(_ -> System.out.println(SEARCHING))
          .search();
    }
  }
}
