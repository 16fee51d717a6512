package dev.rsr.kernels.conformance;

import static dev.rsr.kernels.Verdict.LOWER;
import static dev.rsr.kernels.Verdict.UNCLASSIFIED;
import static dev.rsr.kernels.Verdict.UPPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Classification;
import dev.rsr.kernels.Distribution;
import dev.rsr.kernels.Kernel;
import dev.rsr.kernels.References;
import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.Samples;
import dev.rsr.kernels.StateSpace;
import dev.rsr.kernels.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every back end must do. Samples are compared with {@link SampleRange#row} and verdicts with
 * the paper's matrix form, so back ends that pass agree with each other bit for bit. The property
 * {@code rsr.tries} sets the number of random problems.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BackendConformance {
  private Backend backend;
  private Kernel kernel;

  /** Opens the back end under test, or aborts the test with the reason. */
  protected abstract Backend open();

  // One kernel serves all tests, so that stale scratch memory shows.
  @BeforeEach
  final void openOnce() {
    if (backend == null) {
      backend = open();
      kernel = backend.newKernel();
    }
  }

  @AfterAll
  final void close() {
    if (backend != null) {
      backend.close();
    }
  }

  @Test
  final void describesItself() {
    assertThat(backend.name()).isIn("scalar", "vector", "opencl", "tornado");
    assertThat(backend.device()).isNotBlank();
    assertThat(Integer.bitCount(backend.batchSize())).isOne();
  }

  @Test
  final void classifiesThePapersTwoComponentExample() {
    StateSpace space = StateSpace.of(5, 5);
    References references = References.create(space);
    references.addLower(space.pack(1, 2));
    references.addUpper(0, space.pack(1, 4));
    references.addUpper(0, space.pack(4, 0));
    int[][] grid = new int[25][];
    Arrays.setAll(grid, i -> new int[] {i % 5, 4 - i / 5});

    Classification found = kernel.classify(Samples.of(space, grid), references);

    // The first component runs to the right and the second upwards, as in the paper's figure.
    String picture = ".UUUU" + "....U" + "LL..U" + "LL..U" + "LL..U";
    for (int i = 0; i < grid.length; i++) {
      Verdict expected =
          picture.charAt(i) == 'L' ? LOWER : picture.charAt(i) == 'U' ? UPPER : UNCLASSIFIED;
      assertThat(found.verdict(i)).as(Arrays.toString(grid[i])).isEqualTo(expected);
    }
  }

  @ParameterizedTest(name = "N = {0}, H = {1}")
  @CsvSource({
    "1, 1",
    "1, 1025",
    "31, 33",
    "32, 31",
    "33, 255",
    "63, 63",
    "64, 64",
    "65, 65",
    "64, 1023",
    "65, 1024",
    "128, 513",
    "129, 2049",
    "7, 0",
    "0, 70"
  })
  final void matchesTheMatrixFormAtAwkwardSizes(int components, int samples) {
    Random random = random(components * 10_000L + samples);
    Problem problem = new Problem(random, binary(random, components, 0.3), 0, samples);
    MatrixForm threshold = problem.newThreshold(1);
    problem.addLower(threshold, 3, 12);
    problem.addUpper(threshold, 0, 5, 8);
    problem.check(kernel);
  }

  @ParameterizedTest(name = "{0} lower, {1} upper")
  @CsvSource({"0, 0", "0, 4", "4, 0"})
  final void takesEmptyReferenceSets(int lower, int upper) {
    Random random = random(1);
    Problem problem = new Problem(random, binary(random, 20, 0.4), 0, 300);
    MatrixForm threshold = problem.newThreshold(1);
    problem.addLower(threshold, lower, 10);
    problem.addUpper(threshold, 0, upper, 6);
    problem.check(kernel);
  }

  @Test
  final void countsLevelsWithoutAnyThreshold() {
    Random random = random(2);
    new Problem(random, binary(random, 70, 0.4), 64, 1100).check(kernel);
  }

  @Test
  final void letsLowerWinWhereReferencesCoverEverything() {
    Random random = random(3);
    Problem problem = new Problem(random, binary(random, 9, 0.5), 0, 130);
    MatrixForm threshold = problem.newThreshold(2);
    problem.addUpper(threshold, 0, 1, 0);
    problem.check(kernel);
    problem.addUpper(threshold, 1, 1, 0);
    problem.check(kernel);
    problem.addLower(threshold, 1, 0);
    problem.check(kernel);
  }

  @ParameterizedTest(name = "degraded {0}, M = {1}, {2} lower, {3} upper in {4} groups")
  @CsvSource({
    "0.15, 2, 20, 4500, 1",
    "0.85, 2, 4500, 20, 1",
    "0.5, 3, 2100, 2100, 1",
    "0.85, 2, 30, 4200, 1",
    "0.2, 2, 30, 6600, 3"
  })
  final void matchesWithThousandsOfReferences(
      double degraded, int states, int lower, int upper, int groups) {
    Random random = random(lower + upper);
    int[] stateCounts = IntStream.range(0, 90).map(c -> states).toArray();
    Distribution distribution =
        Distribution.independent(Problem.components(random, stateCounts, degraded));
    Problem problem = new Problem(random, distribution, 128, 5000);
    MatrixForm threshold = problem.newThreshold(groups);
    problem.addLower(threshold, lower, 88);
    for (int g = 0; g < groups; g++) {
      problem.addUpper(threshold, g, upper / groups, 88);
    }
    problem.checkWithEveryVerdict(kernel);
  }

  @Test
  final void matchesWithThousandsOfSmallGroups() {
    Random random = random(4);
    Problem problem = new Problem(random, binary(random, 100, 0.05), 0, 1500);
    MatrixForm threshold = problem.newThreshold(2500);
    problem.addLower(threshold, 10, 80);
    for (int g = 0; g < 2500; g++) {
      problem.addUpper(threshold, g, 3 + g % 3, 3);
    }
    problem.checkWithEveryVerdict(kernel);
  }

  @Test
  final void seesReferencesAppendedBetweenCalls() {
    Random random = random(5);
    Problem problem = new Problem(random, binary(random, 66, 0.4), 0, 3000);
    MatrixForm threshold = problem.newThreshold(2);
    // The totals cross word and tile boundaries, one of them by a single reference.
    for (int more : new int[] {0, 1, 62, 1, 1, 200, 1783, 1, 300}) {
      problem.addLower(threshold, more / 3, 64);
      problem.addUpper(threshold, 0, more, 64);
      problem.addUpper(threshold, 1, Math.min(more, 2), 3);
      problem.check(kernel);
    }
    problem.checkWithEveryVerdict(kernel);
  }

  @ParameterizedTest(name = "from {0}")
  @ValueSource(longs = {64, 960, 1024, 1088, (1L << 32) - 64, (1L << 38) - 192, 1L << 62})
  final void startsAnywhereInAStream(long first) {
    Random random = random(first);
    Problem problem = new Problem(random, binary(random, 12, 0.3), first, 2100);
    MatrixForm threshold = problem.newThreshold(1);
    problem.addLower(threshold, 2, 11);
    problem.addUpper(threshold, 0, 2, 8);
    problem.check(kernel);
  }

  @Test
  final void drawsCertainRareAndEvenStates() {
    Distribution distribution =
        Distribution.independent(
            new double[][] {
              {0, 1}, {1, 0}, {0.5, 0.5}, {1e-12, 1}, {1, 1e-12}, {1}, {0.5, 0, 0.5}, {0, 0, 1, 0}
            });
    new Problem(random(6), distribution, 0, 20_000).checkDraw(kernel);
  }

  @Test
  final void drawsMixturesWithImpossibleScenarios() {
    Random random = random(7);
    double[][][] scenarios = new double[5][][];
    Arrays.setAll(scenarios, s -> Problem.components(random, new int[] {2, 4, 1, 3}, 0.2 * s));
    Distribution mixture = Distribution.mixture(new double[] {0, 0.6, 0.001, 0.399, 0}, scenarios);
    new Problem(random, mixture, 192, 9000).checkDraw(kernel);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("rsr.tries", 30));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  final void matchesTheMatrixFormOnRandomProblems(int seed) {
    randomProblem(seed).check(kernel);
  }

  @Test
  final void countsARangeLongerThanABatchAsTheSumOfItsPieces() {
    Random random = random(8);
    Distribution distribution = binary(random, 14, 0.1);
    StateSpace space = distribution.space();
    References references = References.create(space);
    references.addLower(space.pack(0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1));
    for (int c = 1; c < 5; c++) {
      references.addUpper(0, new long[] {1L << c});
    }
    long count = backend.batchSize() + 50_001L;
    long cut = 64 * 333;
    SampleRange whole = new SampleRange(distribution, 3, 1, 0, count);
    List<Long> open = new ArrayList<>();

    long lower =
        kernel
            .count(
                whole,
                List.of(references),
                false,
                (index, row, verdicts) -> {
                  assertThat(row).isEqualTo(whole.row(index));
                  return open.add(index);
                })
            .count(0, LOWER);

    Classification head = kernel.classify(new SampleRange(distribution, 3, 1, 0, cut), references);
    Classification rest =
        kernel.classify(new SampleRange(distribution, 3, 1, cut, count - cut), references);
    List<Long> expected = new ArrayList<>();
    Arrays.stream(head.indices(UNCLASSIFIED)).forEach(i -> expected.add((long) i));
    Arrays.stream(rest.indices(UNCLASSIFIED)).forEach(i -> expected.add(cut + i));
    assertThat(open).isNotEmpty().isEqualTo(expected);
    assertThat(lower).isEqualTo(head.count(LOWER) + rest.count(LOWER));
  }

  @Test
  final void passesOnWhatTheSinkThrowsAndStillWorks() {
    Random random = random(9);
    Problem problem = new Problem(random, binary(random, 10, 0.3), 0, 2500);
    List<References> empty = List.of(problem.newThreshold(1).references());
    RuntimeException fault = new IllegalStateException("from the sink");
    assertThatThrownBy(
            () ->
                kernel.count(
                    problem.range(),
                    empty,
                    true,
                    (index, row, verdicts) -> {
                      throw fault;
                    }))
        .isSameAs(fault);
    problem.check(kernel);
  }

  @Test
  final void servesSeveralThreadsAtOnce() throws Exception {
    List<Callable<Void>> jobs = new ArrayList<>();
    for (int seed = 1000; seed < 1006; seed++) {
      Problem problem = randomProblem(seed);
      jobs.add(
          () -> {
            problem.check(backend.newKernel());
            return null;
          });
    }
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      for (Future<Void> job : threads.invokeAll(jobs)) {
        job.get();
      }
    }
  }

  /** Mixes state counts, scenarios, thresholds and groups. */
  private static Problem randomProblem(int seed) {
    Random random = random(seed);
    int components = 1 + random.nextInt(random.nextBoolean() ? 12 : 140);
    int[] stateCounts = random.ints(components, 1, 3 + random.nextInt(5)).toArray();
    if (random.nextInt(8) == 0) {
      stateCounts[random.nextInt(components)] = 70;
    }
    double[][][] scenarios = new double[random.nextBoolean() ? 1 : 2 + random.nextInt(3)][][];
    Arrays.setAll(scenarios, s -> Problem.components(random, stateCounts, random.nextDouble()));
    double[] weights = Problem.components(random, new int[] {scenarios.length}, 0.7)[0];
    Problem problem =
        new Problem(
            random,
            Distribution.mixture(weights, scenarios),
            64L * random.nextInt(100),
            1 + random.nextInt(2200));
    for (int t = random.nextInt(3); t >= 0; t--) {
      int groups = random.nextBoolean() ? 1 : 2 + random.nextInt(5);
      MatrixForm threshold = problem.newThreshold(groups);
      int most = random.nextBoolean() ? 6 : 400;
      problem.addLower(threshold, random.nextInt(most), components * random.nextDouble(0.5, 1));
      for (int g = 0; g < groups; g++) {
        problem.addUpper(threshold, g, 1 + random.nextInt(most), components * random.nextDouble());
      }
    }
    return problem;
  }

  private static Distribution binary(Random random, int components, double failure) {
    return Distribution.binary(random.doubles(components, failure * 0.9, failure * 1.1).toArray());
  }

  /** Scrambles the seed, because Random's first outputs hardly differ between small seeds. */
  private static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }
}
