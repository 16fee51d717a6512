package dev.rsr.kernels.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.kernels.Classification;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.Kernel;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Tally;
import dev.rsr.kernels.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded samples and references, and the comparison of a kernel with the oracle on them. */
final class Problem {
  private final Random random;
  private final SampleRange range;
  private final StateSpace space;
  private final long[][] rows;
  private final int[][] states;
  private final Samples stored;
  private final List<MatrixForm> thresholds = new ArrayList<>();

  Problem(Random random, Distribution distribution, long first, int samples) {
    this.random = random;
    range = new SampleRange(distribution, random.nextLong(), random.nextLong(), first, samples);
    space = distribution.space();
    rows = IntStream.range(0, samples).mapToObj(range::row).toArray(long[][]::new);
    states = Arrays.stream(rows).map(space::unpack).toArray(int[][]::new);
    stored = Samples.of(space, states);
  }

  /** Returns components that are below their best state with about the given probability. */
  static double[][] components(Random random, int[] stateCounts, double degraded) {
    double[][] probabilities = new double[stateCounts.length][];
    for (int c = 0; c < stateCounts.length; c++) {
      int best = stateCounts[c] - 1;
      double[] weights = random.doubles(best + 1, 0.1, 1).toArray();
      double scale = degraded / Arrays.stream(weights, 0, best).sum();
      Arrays.setAll(weights, s -> s < best ? weights[s] * scale : best == 0 ? 1 : 1 - degraded);
      probabilities[c] = weights;
    }
    return probabilities;
  }

  SampleRange range() {
    return range;
  }

  MatrixForm newThreshold(int groups) {
    thresholds.add(new MatrixForm(space, groups));
    return thresholds.getLast();
  }

  /**
   * Adds lower references, each a sample with all but about {@code kept} of its components raised
   * to their best. Cut from samples, late references still decide some verdicts.
   */
  void addLower(MatrixForm threshold, int count, double kept) {
    for (int r = 0; r < count; r++) {
      int[] reference = anySample();
      Arrays.setAll(reference, c -> keep(kept) ? reference[c] : space.states(c) - 1);
      threshold.addLower(reference);
    }
  }

  /** The mirror image of {@link #addLower}. */
  void addUpper(MatrixForm threshold, int group, int count, double kept) {
    for (int r = 0; r < count; r++) {
      int[] reference = anySample();
      Arrays.setAll(reference, c -> keep(kept) ? reference[c] : 0);
      threshold.addUpper(group, reference);
    }
  }

  /** Checks as {@link #check} does, and that the problem was not too easy to show a fault. */
  void checkWithEveryVerdict(Kernel kernel) {
    assertThat(Set.copyOf(List.of(check(kernel)[0]))).contains(Verdict.values());
  }

  /** Checks every operation, on drawn and on stored samples, and returns the oracle's verdicts. */
  Verdict[][] check(Kernel kernel) {
    checkDraw(kernel);
    Verdict[][] expected = thresholds.stream().map(this::verdicts).toArray(Verdict[][]::new);
    for (SampleSource source : List.of(range, stored)) {
      for (int t = 0; t < expected.length; t++) {
        Classification found = kernel.classify(source, thresholds.get(t).references());
        assertThat(IntStream.range(0, states.length).mapToObj(found::verdict).toArray())
            .as("verdicts at threshold %d", t)
            .isEqualTo(expected[t]);
      }
      checkCount(kernel, source, expected, true, Integer.MAX_VALUE);
      checkCount(kernel, source, expected, false, 1 + random.nextInt(70));
      checkTally(kernel.count(source, references(), false, null), expected, false);
    }
    return expected;
  }

  void checkDraw(Kernel kernel) {
    Samples drawn = kernel.draw(range);
    assertThat(drawn.count()).isEqualTo(states.length);
    for (int i = 0; i < states.length; i++) {
      if (!Arrays.equals(drawn.row(i), rows[i])) {
        assertThat(drawn.row(i)).as("sample %d", i).isEqualTo(rows[i]);
      }
    }
  }

  private record Open(long index, List<Long> row, List<Verdict> verdicts) {
    Open(long index, long[] row, Verdict[] verdicts) {
      this(index, Arrays.stream(row).boxed().toList(), List.of(verdicts));
    }
  }

  private void checkCount(
      Kernel kernel, SampleSource source, Verdict[][] expected, boolean levels, int wanted) {
    List<Open> open = new ArrayList<>();
    for (int i = 0; i < states.length && open.size() < wanted; i++) {
      int sample = i;
      Verdict[] verdicts = Arrays.stream(expected).map(t -> t[sample]).toArray(Verdict[]::new);
      if (List.of(verdicts).contains(Verdict.UNCLASSIFIED)) {
        open.add(new Open(i, rows[i], verdicts));
      }
    }
    List<Open> received = new ArrayList<>();
    Set<Thread> threads = new HashSet<>();
    Tally tally =
        kernel.count(
            source,
            references(),
            levels,
            (index, row, verdicts) -> {
              threads.add(Thread.currentThread());
              received.add(new Open(index, row, verdicts));
              return received.size() < wanted;
            });
    checkTally(tally, expected, levels);
    assertThat(threads).isSubsetOf(Thread.currentThread());
    assertThat(received).as("open samples").isEqualTo(open);
  }

  private void checkTally(Tally tally, Verdict[][] expected, boolean levels) {
    assertThat(tally.samples()).isEqualTo(states.length);
    assertThat(tally.levelCounts())
        .as("level counts")
        .isEqualTo(levels ? levelCounts(IntStream.range(0, states.length)) : new long[0]);
    for (int t = 0; t < expected.length; t++) {
      Verdict[] verdicts = expected[t];
      for (Verdict verdict : Verdict.values()) {
        assertThat(tally.count(t, verdict))
            .as("%s at threshold %d", verdict, t)
            .isEqualTo(Arrays.stream(verdicts).filter(verdict::equals).count());
      }
      IntStream lower = IntStream.range(0, states.length).filter(i -> verdicts[i] == Verdict.LOWER);
      assertThat(tally.lowerLevelCounts(t))
          .as("level counts of lower samples at threshold %d", t)
          .isEqualTo(levels ? levelCounts(lower) : new long[0]);
    }
  }

  private long[] levelCounts(IntStream samples) {
    long[] counts = new long[space.levels()];
    samples.forEach(
        i -> {
          for (int c = 0; c < space.components(); c++) {
            for (int k = 0; k < states[i][c]; k++) {
              counts[space.firstLevel(c) + k]++;
            }
          }
        });
    return counts;
  }

  private List<References> references() {
    return thresholds.stream().map(MatrixForm::references).toList();
  }

  private Verdict[] verdicts(MatrixForm threshold) {
    return Arrays.stream(states).map(threshold::classify).toArray(Verdict[]::new);
  }

  private int[] anySample() {
    return states.length == 0
        ? new int[space.components()]
        : states[random.nextInt(states.length)].clone();
  }

  private boolean keep(double kept) {
    return random.nextDouble() * space.components() < kept;
  }
}
