package dev.rsr.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frequencies and independence, each within 4.5 standard deviations. */
class SamplerTest {
  private final Kernel kernel = Backends.auto().newKernel();

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-7, 1e-3, 0.05, 0.3, 0.5, 0.51, 0.95, 1 - 1e-7, 1})
  void failuresComeAtTheirProbability(double p) {
    double rarer = Math.min(p, 1 - p);
    long samples = rarer > 0 && rarer < 1e-6 ? 4_000_000_000L : 20_000_000;
    assertFrequency(failures(Distribution.binary(p), samples), samples, p);
  }

  @Test
  void everyJointStateOfIndependentComponentsHasTheProductProbability() {
    double[][] p = {{0.05, 0.95}, {0.05, 0.95}, {0.2, 0, 0.7, 0.1}, {1}, {0.5, 0.5}};
    assertJointFrequencies(Distribution.independent(p), new double[] {1}, new double[][][] {p});
  }

  @Test
  void everyJointStateOfAMixtureHasItsProbability() {
    double[] weights = {0.7, 0, 0.25, 0.05, 0};
    double[][] calm = {{0.01, 0.99}, {0.02, 0.08, 0.9}};
    double[][] storm = {{0.6, 0.4}, {0.5, 0.3, 0.2}};
    double[][] ruin = {{1, 0}, {1, 0, 0}};
    double[][][] scenarios = {calm, ruin, storm, ruin, calm};
    assertJointFrequencies(Distribution.mixture(weights, scenarios), weights, scenarios);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.5})
  void samplesAreIndependentOfTheirPlaceAndOfEachOther(double p) {
    int words = 100_000;
    long[] failed = failureMask(p, 1, 0, words + 20);
    for (int lane = 0; lane < 64; lane++) {
      long bit = 1L << lane;
      assertFrequency(
          Arrays.stream(failed, 0, words).filter(w -> (w & bit) != 0).count(), words, p);
    }
    // Alternate words, so that no sample is in two pairs.
    for (int lag : new int[] {1, 3, 15, 17}) {
      long both = 0;
      for (int w = 0; w < words; w += 2) {
        both += Long.bitCount(failed[w] & failed[w + lag]);
      }
      assertFrequency(both, 32L * words, p * p);
    }
    // The samples of one word share their darts, so a fault there would bend this binomial.
    long[] histogram = new long[65];
    Arrays.stream(failed, 0, words).forEach(w -> histogram[Long.bitCount(w)]++);
    double mass = Math.pow(1 - p, 64);
    for (int k = 0; k < 64; k++) {
      if (mass * words > 20) {
        assertFrequency(histogram[k], words, mass);
      }
      mass *= (64.0 - k) / (k + 1) * p / (1 - p);
    }
  }

  @Test
  void neighbouringSeedsAndStreamsAreIndependent() {
    int words = 50_000;
    long[] base = failureMask(0.3, 1, 0, words);
    for (long[] other : List.of(failureMask(0.3, 2, 0, words), failureMask(0.3, 1, 1, words))) {
      long both = IntStream.range(0, words).map(w -> Long.bitCount(base[w] & other[w])).sum();
      assertFrequency(both, 64L * words, 0.09);
    }
  }

  @Test
  void aSeedKeepsItsStream() {
    assertThat(failureMask(0.3, 1, 0, 2))
        .containsExactly(-5903849075681094105L, 4793120024700195328L);
  }

  private long[] failureMask(double p, long seed, long stream, int words) {
    SampleRange range = new SampleRange(Distribution.binary(p), seed, stream, 0, 64L * words);
    return kernel.classify(range, failure(range.space())).mask(Verdict.LOWER);
  }

  private long failures(Distribution distribution, long samples) {
    return kernel
        .count(SampleRange.of(distribution, 7, samples), failure(distribution.space()))
        .count(0, Verdict.LOWER);
  }

  private static References failure(StateSpace space) {
    References references = References.create(space);
    references.addLower(space.pack(0));
    return references;
  }

  private void assertJointFrequencies(Distribution distribution, double[] weights, double[][][] p) {
    StateSpace space = distribution.space();
    int count = 1_000_000;
    Samples samples = kernel.draw(SampleRange.of(distribution, 3, count));
    long[] seen = new long[1 << space.levels()];
    IntStream.range(0, count).forEach(i -> seen[(int) samples.row(i)[0]]++);
    for (int bits = 0; bits < seen.length; bits++) {
      int[] states = space.unpack(new long[] {bits});
      double expected = 0;
      for (int s = 0; s < weights.length && space.pack(states)[0] == bits; s++) {
        double product = weights[s];
        for (int c = 0; c < states.length; c++) {
          product *= p[s][c][states[c]];
        }
        expected += product;
      }
      assertFrequency(seen[bits], count, expected);
    }
  }

  private static void assertFrequency(long hits, long trials, double p) {
    double margin = 4.5 * Math.sqrt(trials * p * (1 - p));
    assertThat((double) hits).isBetween(trials * p - margin, trials * p + margin);
  }
}
