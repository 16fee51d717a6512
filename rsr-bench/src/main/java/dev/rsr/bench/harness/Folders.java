package dev.rsr.bench.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** Where things go in the checkout. A smoke test touches nothing that a real run reads. */
public final class Folders {
  private Folders() {}

  /** Returns the default folder for results. */
  public static Path results() {
    return root().resolve(Effort.orInSmoke("jmh-results", "target/bench-smoke"));
  }

  /** Returns the folder of the saved runs that spare costly searches. */
  public static Path runs() {
    return root().resolve(Effort.orInSmoke("target/bench-runs", "target/bench-smoke/runs"));
  }

  /** Creates an empty folder on the same disk as the saved runs. */
  public static Path scratch() {
    try {
      return Files.createTempDirectory(Files.createDirectories(runs()), "scratch");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Deletes a folder with all that it holds, if it exists. */
  public static void delete(Path folder) {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the size of a folder's files. */
  public static long bytesIn(Path folder) {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).mapToLong(path -> path.toFile().length()).sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path root() {
    return Path.of(System.getProperty("rsr.bench.root", "."));
  }
}
