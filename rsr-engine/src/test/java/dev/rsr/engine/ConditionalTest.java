package dev.rsr.engine;

import static dev.rsr.engine.Coverage.alike;
import static dev.rsr.engine.Coverage.sum;
import static dev.rsr.engine.Coverage.sumBelow;
import static dev.rsr.engine.EstimationMethod.CONDITIONAL;
import static dev.rsr.engine.EstimationMethod.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rsr.kernels.Distribution;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConditionalTest {
  private static final double Q = 1e-4;
  private static final Components TWELVE =
      Components.of(Distribution.independent(alike(12, Q, 1 - Q)));
  private static final SystemFunction TEN_OF_TWELVE =
      SystemFunction.of(2, x -> sum(x, 0, 12) >= 10 ? 1 : 0);
  private static final double TEN_FAIL = sumBelow(10, 12, Q, 1 - Q);

  /** So few references that the draws decide the answer. */
  private static Analysis starved(Components components, SystemFunction function, int references) {
    return Analysis.of(components, function)
        .method(CONDITIONAL)
        .maxReferences(references)
        .spotChecks(0)
        .backend("scalar")
        .threads(1);
  }

  @Test
  void intervalsCoverAtTheirRateAndALooseTargetAddsNoBias() {
    Coverage.of(
            TEN_FAIL,
            0,
            1000,
            seed -> starved(TWELVE, TEN_OF_TWELVE, 60).seed(seed).targetCov(0.5).analyze())
        .assertSound(0.94);
  }

  @Test
  void overlappingPartsOfAMixtureAreCountedOnce() {
    double[] calm = {1e-5, 1e-4, 1 - 1.1e-4};
    double[] storm = {1e-3, 2e-3, 1 - 3e-3};
    Components mixed =
        Components.of(
            Distribution.mixture(
                new double[] {0.999, 0.001}, new double[][][] {alike(7, calm), alike(7, storm)}));
    List<SystemFunction.Rule> rules =
        List.of(
            x -> sum(x, 0, 5) >= 7 ? 1 : 0,
            x -> sum(x, 1, 6) >= 7 ? 1 : 0,
            x -> sum(x, 2, 7) >= 7 ? 1 : 0);
    SystemFunction series =
        SystemFunction.minimumOf(rules.stream().map(r -> SystemFunction.of(2, r)).toList());
    Predicate<int[]> fails = x -> rules.stream().anyMatch(rule -> rule.evaluate(x) == 0);
    double exact =
        0.999 * SmallSystem.probability(alike(7, calm), fails)
            + 0.001 * SmallSystem.probability(alike(7, storm), fails);

    Coverage.of(
            exact, 0, 1000, seed -> starved(mixed, series, 40).seed(seed).targetCov(0.1).analyze())
        .assertSound(0.93);
  }

  @Test
  void aMiddleStateAndARareBestStateAreCovered() {
    Components worn = Components.of(Distribution.independent(alike(10, 0.99, 0.01)));
    SystemFunction function =
        SystemFunction.of(3, x -> sum(x, 0, 10) >= 4 ? 2 : sum(x, 0, 10) >= 3 ? 1 : 0);
    double best = sumBelow(7, 10, 0.01, 0.99);
    double middle = sumBelow(8, 10, 0.01, 0.99) - best;
    List<Result> results =
        IntStream.range(0, 100)
            .mapToObj(seed -> starved(worn, function, 90).seed(seed).targetCov(0.1).analyze())
            .toList();

    Coverage.of(middle, 1, 100, results::get).assertSound(0.92);
    Coverage.of(best, 2, 100, results::get).assertSound(0.9);
  }

  @Test
  void sampledImportanceLiesWithinItsErrors() {
    Result result = starved(TWELVE, TEN_OF_TWELVE, 80).targetCov(0.01).importance(true).analyze();
    double birnbaum = sumBelow(10, 11, Q, 1 - Q) - sumBelow(9, 11, Q, 1 - Q);

    assertThat(result.isExact()).isFalse();
    for (int c = 0; c < 12; c++) {
      Measure measured = result.importance().get(c).birnbaum();
      Measure down = result.diagnoses().get(c).states().getFirst();
      assertThat(measured.value()).isCloseTo(birnbaum, within(4.5 * measured.standardError()));
      assertThat(measured.standardError()).isLessThan(0.05 * birnbaum);
      assertThat(down.value()).isCloseTo(0.25, within(4.5 * down.standardError()));
    }
  }

  @Test
  void aComponentThatNoHitShowsIsMarked() {
    double[][] p = alike(13, Q, 1 - Q);
    Result result =
        starved(Components.of(Distribution.independent(p)), TEN_OF_TWELVE, 80)
            .importance(true)
            .analyze();
    assertThat(result.diagnoses())
        .filteredOn(Diagnosis::fewHits)
        .extracting(Diagnosis::component)
        .containsExactly("x12");
  }

  @Property(tries = 2, seed = "51")
  void aSeedGivesOneResultOnAnyBackEndAndThreadCount(@ForAll long seed) {
    for (SystemFunction function :
        List.of(TEN_OF_TWELVE, SystemFunction.costly(2, x -> sum(x, 0, 12) >= 10 ? 1 : 0))) {
      Set<List<Object>> outcomes = new HashSet<>();
      for (int threads : new int[] {1, 2, 7}) {
        Result result =
            starved(TWELVE, function, 80)
                .seed(seed)
                .threads(threads)
                .backend(threads == 2 ? "vector" : "scalar")
                .importance(true)
                .targetCov(0.1)
                .analyze();
        outcomes.add(
            List.of(
                result.states(),
                result.guaranteed(),
                result.importance(),
                SmallSystem.listing(result.run()),
                result.searchEvaluations(),
                result.estimateEvaluations()));
      }
      assertThat(outcomes).hasSize(1);
    }
  }

  @Test
  void aLooseTargetDoesNotBiasThePlainEstimate() {
    Components one = Components.binary(1e-5);
    SystemFunction itself = SystemFunction.of(2, x -> x[0]);
    Run run = Analysis.of(one, itself).targetCov(0.1).analyze().run();
    Coverage coverage =
        Coverage.of(
            1e-5,
            0,
            1000,
            seed ->
                Analysis.of(one, itself)
                    .method(PLAIN)
                    .threads(1)
                    .seed(seed)
                    .targetCov(0.5)
                    .estimate(run));

    coverage.assertSound(0.94);
    assertThat(coverage.estimates()).allMatch(estimate -> estimate.cov() <= 0.5);
  }

  @Test
  void aCurveSharesItsReferencesAndItsEvaluator() {
    List<Components> points =
        DoubleStream.of(1e-9, 1e-4, 0.1, 0.9, 1e-9)
            .mapToObj(q -> Components.of(Distribution.independent(alike(12, q, 1 - q))))
            .toList();
    List<Result> seen = new ArrayList<>();
    List<Result> curve =
        Analysis.of(TWELVE, SystemFunction.costly(2, x -> sum(x, 0, 12) >= 10 ? 1 : 0))
            .targetCov(0.05)
            .curve(points, seen::add);

    assertThat(seen).isEqualTo(curve);
    for (int i = 0; i < curve.size(); i++) {
      double q = points.get(i).distribution().orElseThrow().probability(0, 0, 0);
      double fails = sumBelow(10, 12, q, 1 - q);
      double works = sumBelow(3, 12, 1 - q, q);
      assertThat(curve.get(i).probability(0)).isCloseTo(fails, within(0.2 * fails));
      assertThat(curve.get(i).probability(1)).isCloseTo(works, within(0.2 * works));
    }
    assertThat(curve.getLast().searchEvaluations())
        .isLessThan(curve.getFirst().searchEvaluations() / 4);
  }
}
