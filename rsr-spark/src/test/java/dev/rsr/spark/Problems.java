package dev.rsr.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.engine.Analysis;
import dev.rsr.engine.Components;
import dev.rsr.engine.Result;
import dev.rsr.engine.Run;
import dev.rsr.engine.SystemFunction;
import dev.rsr.kernels.References;
import dev.rsr.models.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Small systems, and the comparison of two results. */
final class Problems {
  static final Components TEN =
      Components.binary(DoubleStream.generate(() -> 0.2).limit(10).toArray());

  private Problems() {}

  static int atLeastSeven(int[] states) {
    return Arrays.stream(states).sum() >= 7 ? 1 : 0;
  }

  static Analysis small(SystemFunction function) {
    return Analysis.of(TEN, function).epsilon(1e-2).maxReferences(60).samples(20_000);
  }

  /** {@link #atLeastSeven} as a shell script, which leaves a file named after its process id. */
  static SystemFunction simulator(Components components, Path folder) {
    String script =
        """
        : > "$0/$$"
        read names
        while read line; do
          sum=0
          for state in $line; do sum=$((sum + state)); done
          echo "@state $((sum >= 7))"
        done
        """;
    return Simulator.of(
        List.of("/bin/sh", "-c", script, folder.toString()),
        components.names(),
        2,
        Duration.ofMinutes(1));
  }

  static List<Long> processIds(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> Long.valueOf(file.getFileName().toString())).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean isAlive(long processId) {
    return ProcessHandle.of(processId).filter(ProcessHandle::isAlive).isPresent();
  }

  static void await(String what, BooleanSupplier condition) {
    for (int tries = 0; tries < 3600 && !condition.getAsBoolean(); tries++) {
      LockSupport.parkNanos(50_000_000);
    }
    assertThat(condition.getAsBoolean()).as(what).isTrue();
  }

  static void assertSame(Result actual, Result expected) {
    assertThat(rows(actual.run())).isNotEmpty().isEqualTo(rows(expected.run()));
    assertThat(actual.states()).isEqualTo(expected.states());
    assertThat(actual.thresholds()).isEqualTo(expected.thresholds());
    assertThat(actual.importance()).isEqualTo(expected.importance());
    assertThat(actual.searchEvaluations()).isEqualTo(expected.searchEvaluations());
    assertThat(actual.estimateEvaluations()).isEqualTo(expected.estimateEvaluations());
  }

  /** Returns every reference with its side, in the order of the run. */
  static List<String> rows(Run run) {
    List<String> rows = new ArrayList<>();
    for (int t = 0; t < run.thresholds(); t++) {
      References references = run.references(t);
      for (int i = 0; i < references.lowerCount(); i++) {
        rows.add(t + " lower " + Arrays.toString(references.lower(i)));
      }
      for (int group = 0; group < references.groups(); group++) {
        for (int i = 0; i < references.upperCount(group); i++) {
          rows.add(t + " upper " + group + Arrays.toString(references.upper(group, i)));
        }
      }
    }
    return rows;
  }
}
