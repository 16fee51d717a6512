package dev.rsr.kernels.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rsr.kernels.References;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each forced layout against a comparison of plain state vectors. */
class LayoutTest {
  private static final int SAMPLES = 1100;

  @ParameterizedTest
  @CsvSource({
    "1, 2, 1, 0.5, 1",
    "63, 2, 40, 0.1, 30",
    "65, 4, 300, 0.3, 14",
    "200, 3, 5000, 0.5, 14",
    "3000, 2, 2500, 0.8, 6",
    "70, 2, 17000, 0.5, 17"
  })
  void everyLayoutAgreesWithDominance(
      int components, int states, int count, double degraded, int needs) {
    Random random = new Random(components);
    StateSpace space = StateSpace.of(random.ints(components, 2, states + 1).toArray());
    int[][] vectors = new int[SAMPLES][components];
    for (int[] vector : vectors) {
      for (int c = 0; c < components; c++) {
        int best = space.states(c) - 1;
        vector[c] = random.nextDouble() < degraded ? random.nextInt(best) : best;
      }
    }
    References references = References.create(space);
    List<int[]> lower =
        Stream.generate(() -> draw(space, needs, false, random)).limit(count).toList();
    List<int[]> upper =
        Stream.generate(() -> draw(space, needs, true, random)).limit(count).toList();
    lower.forEach(reference -> references.addLower(space.pack(reference)));
    upper.forEach(reference -> references.addUpper(0, space.pack(reference)));
    List<Verdict> expected = Stream.of(vectors).map(x -> verdict(x, lower, upper)).toList();

    assertThat(space.unpack(references.lower(count - 1))).isEqualTo(lower.getLast());
    assertThat(space.unpack(references.upper(0, count / 2))).isEqualTo(upper.get(count / 2));
    assertThat(Stream.of(vectors).map(x -> references.classify(space.pack(x)))).isEqualTo(expected);
    Samples samples = Samples.of(space, vectors);
    for (CpuBackend backend : List.of(CpuBackend.scalar(), CpuBackend.vector())) {
      for (Layout layout : Layout.values()) {
        long[] isLower = new long[32];
        long[] isUpper = new long[32];
        backend.newKernel(layout).classify(samples, references, isLower, isUpper);
        assertThat(IntStream.range(0, SAMPLES).mapToObj(i -> verdict(i, isLower, isUpper)))
            .as("%s, %s", backend.name(), layout)
            .isEqualTo(expected);
      }
    }
  }

  private static int[] draw(StateSpace space, int needs, boolean upper, Random random) {
    int[] states =
        IntStream.range(0, space.components()).map(c -> upper ? 0 : space.states(c) - 1).toArray();
    for (int i = 0; i < (upper ? needs : 2 * needs); i++) {
      int c = random.nextInt(states.length);
      states[c] = random.nextInt(space.states(c) - 1) + (upper ? 1 : 0);
    }
    return states;
  }

  private static Verdict verdict(int sample, long[] isLower, long[] isUpper) {
    if ((isLower[sample / 64] >>> sample & 1) != 0) {
      return Verdict.LOWER;
    }
    return (isUpper[sample / 64] >>> sample & 1) != 0 ? Verdict.UPPER : Verdict.UNCLASSIFIED;
  }

  private static Verdict verdict(int[] x, List<int[]> lower, List<int[]> upper) {
    if (lower.stream().anyMatch(reference -> atMost(x, reference))) {
      return Verdict.LOWER;
    }
    return upper.stream().anyMatch(r -> atMost(r, x)) ? Verdict.UPPER : Verdict.UNCLASSIFIED;
  }

  private static boolean atMost(int[] a, int[] b) {
    for (int c = 0; c < a.length; c++) {
      if (a[c] > b[c]) {
        return false;
      }
    }
    return true;
  }
}
