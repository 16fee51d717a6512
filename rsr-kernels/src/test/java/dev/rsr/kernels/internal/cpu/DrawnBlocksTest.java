package dev.rsr.kernels.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import dev.rsr.kernels.internal.Counts;
import dev.rsr.kernels.internal.IndexedReferences;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks that are drawn in part, and sets that are reordered, against one sample at a time. */
class DrawnBlocksTest {
  private static final int SAMPLES = ReadingOrder.TRIAL_BLOCKS * 1024 + 77;

  @ParameterizedTest
  @CsvSource({
    "1, 2, 40, 15, true",
    "1, 2, 40, 15, false",
    "3, 4, 30, 9, true",
    "2, 3, 1500, 45, true",
    "1, 3, 6, 12, false"
  })
  void verdictsAndRowsAreThoseOfSingleSamples(
      int scenarios, int states, int count, int needs, boolean upper) {
    Random random = new Random(count);
    SampleRange range = new SampleRange(distribution(scenarios, states, upper), 1, 2, 64, SAMPLES);
    StateSpace space = range.space();
    IndexedReferences references = new IndexedReferences(space, 1);
    for (int r = 0; r < count; r++) {
      int[] reference = new int[space.components()];
      Arrays.fill(reference, upper ? 0 : states - 1);
      // Later references reach further, so that their planes are drawn late.
      random
          .ints(needs, 0, Math.min(reference.length, 2 * needs + 3 * r))
          .forEach(c -> reference[c] = random.nextInt(states - 1) + (upper ? 1 : 0));
      if (upper) {
        references.addUpper(0, space.pack(reference));
      } else {
        references.addLower(space.pack(reference));
      }
    }
    List<String> open = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      long[] row = range.row(i);
      if (references.classify(row) == Verdict.UNCLASSIFIED) {
        open.add(i + Arrays.toString(row));
      }
    }
    assertThat(open).hasSizeBetween(1, SAMPLES / 2);

    ReferenceSet set = upper ? references.upperSet(0) : references.lowerSet();
    for (boolean reordered : new boolean[] {false, true}) {
      for (CpuBackend backend : List.of(CpuBackend.scalar(), CpuBackend.vector())) {
        assertThat(openSamples(backend, range, references)).isEqualTo(open);
        assertThat(set.reading().form() != null).isEqualTo(reordered);
      }
      stopShortOfOrdering(set, 2 * SAMPLES + 1);
    }
  }

  @Test
  void theMostUsefulIsReadFirstUntilOneIsAdded() {
    Distribution distribution = Distribution.binary(0.9, 0.7, 0.1, 0.4, 0.8, 0.5);
    IndexedReferences references = new IndexedReferences(distribution.space(), 1);
    IntStream.range(0, 5).forEach(c -> references.addUpper(0, new long[] {1L << c}));
    ReferenceSet set = references.upperSet(0);
    stopShortOfOrdering(set, 1);
    openSamples(CpuBackend.scalar(), SampleRange.of(distribution, 1, SAMPLES), references);

    assertThat(set.reading().form().set().levels()).startsWith(2, 3, 1, 4, 0);
    assertThat(references.upper(0, 0)).containsExactly(1);
    assertThat(references.findUpper(0, new long[] {0b110})).isEqualTo(1);
    references.addUpper(0, new long[] {1L << 5});
    assertThat(set.reading().form()).isNull();
  }

  @Test
  void aClusteredSetLeavesTheSameSamplesOpen() {
    Random random = new Random(1);
    double[] failures = new double[60];
    Arrays.fill(failures, 0.35);
    SampleRange range = SampleRange.of(Distribution.binary(failures), 1, SAMPLES);
    IndexedReferences references = new IndexedReferences(range.space(), 1);
    for (int r = 0; r < 70_001; r++) {
      // The first tiles lack the last levels.
      long needs = random.nextLong() >>> (r < 5000 ? 7 : 4);
      references.addUpper(0, new long[] {needs});
    }
    ReferenceSet set = references.upperSet(0);
    List<String> open = openSamples(CpuBackend.scalar(), range, references);
    assertThat(open).hasSizeBetween(100, SAMPLES - 1000);

    stopShortOfOrdering(set, SAMPLES + 1);
    assertThat(openSamples(CpuBackend.scalar(), range, references)).isEqualTo(open);
    assertThat(set.reading().form().sharedNeeds()).hasNumberOfRows(2);
    assertThat(openSamples(CpuBackend.vector(), range, references)).isEqualTo(open);
  }

  private static void stopShortOfOrdering(ReferenceSet set, long by) {
    long goal = ReadingOrder.repayingSamples(set);
    set.reading().reaches(goal, goal - by);
  }

  private static List<String> openSamples(
      CpuBackend backend, SampleRange range, References references) {
    List<String> open = new ArrayList<>();
    backend
        .newKernel(Layout.AUTO)
        .count(
            range,
            List.of(references),
            new Counts(1, 0),
            (index, row, _) -> open.add(index + Arrays.toString(row)));
    return open;
  }

  private static Distribution distribution(int scenarios, int states, boolean mostlyBest) {
    double[] weights = new double[scenarios];
    Arrays.fill(weights, 1.0 / scenarios);
    double[][][] table = new double[scenarios][150][states];
    for (int s = 0; s < scenarios; s++) {
      double rare = 0.1 + 0.05 * s;
      for (double[] component : table[s]) {
        Arrays.fill(component, rare / (states - 1));
        component[mostlyBest ? states - 1 : 0] = 1 - rare;
      }
    }
    return Distribution.mixture(weights, table);
  }
}
