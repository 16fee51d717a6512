package dev.rsr.engine;

import static dev.rsr.engine.Coverage.alike;
import static dev.rsr.engine.Coverage.sum;
import static dev.rsr.engine.Coverage.sumBelow;
import static dev.rsr.engine.EstimationMethod.SPLITTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rsr.kernels.Distribution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The property rsr.seeds, at 200 or more, turns the quick checks of coverage into the full ones.
 */
class SplittingTest {
  private static final int SEEDS = Integer.getInteger("rsr.seeds", 6);

  private static void assertSound(
      double exact, int state, Components components, SystemFunction function) {
    Coverage.of(exact, state, SEEDS, seed -> splitting(components, function).seed(seed).analyze())
        .assertSound(SEEDS >= 200 ? 0.93 : 0.6);
  }

  private static Analysis splitting(Components components, SystemFunction function) {
    return Analysis.of(components, function)
        .method(SPLITTING)
        .maxDiagramNodes(5000)
        .targetCov(0.2)
        .threads(1)
        .backend("scalar");
  }

  private static Components of(double[][] probabilities) {
    return Components.of(Distribution.independent(probabilities));
  }

  private static SystemFunction atLeast(int k, int n) {
    return SystemFunction.of(2, x -> sum(x, 0, n) >= k ? 1 : 0);
  }

  @Test
  void aBankOfPumps() {
    assertSound(sumBelow(52, 60, 0.01, 0.99), 0, of(alike(60, 0.01, 0.99)), atLeast(52, 60));
  }

  @Test
  void componentsOfThreeStates() {
    double[] states = {0.004, 0.02, 0.976};
    assertSound(sumBelow(69, 40, states), 0, of(alike(40, states)), atLeast(69, 40));
  }

  @Test
  void aHiddenCutOfThreeBesideTheBank() {
    double[][] p = alike(63, 0.01, 0.99);
    Arrays.fill(p, 60, 63, new double[] {2e-3, 1 - 2e-3});
    double bank = sumBelow(52, 60, 0.01, 0.99);
    assertSound(
        bank + 8e-9 * (1 - bank),
        0,
        of(p),
        SystemFunction.of(2, x -> sum(x, 0, 60) >= 52 && sum(x, 60, 63) > 0 ? 1 : 0));
  }

  @Test
  void aRareStormInAMixture() {
    Distribution mixed =
        Distribution.mixture(
            new double[] {1 - 1e-5, 1e-5},
            new double[][][] {alike(50, 0.01, 0.99), alike(50, 0.05, 0.95)});
    double exact = (1 - 1e-5) * sumBelow(43, 50, 0.01, 0.99) + 1e-5 * sumBelow(43, 50, 0.05, 0.95);
    assertSound(exact, 0, Components.of(mixed), atLeast(43, 50));
  }

  @Test
  void aBestStateThatIsRare() {
    assertSound(sumBelow(52, 60, 0.02, 0.98), 1, of(alike(60, 0.98, 0.02)), atLeast(9, 60));
  }

  @Test
  void aMiddleStateLiesBetweenTwoRareEvents() {
    SystemFunction function =
        SystemFunction.of(3, x -> sum(x, 0, 60) >= 54 ? 2 : sum(x, 0, 60) >= 52 ? 1 : 0);
    Result result = splitting(of(alike(60, 0.01, 0.99)), function).importance(true).analyze();
    double middle = sumBelow(54, 60, 0.01, 0.99) - sumBelow(52, 60, 0.01, 0.99);

    assertThat(result.method()).isEqualTo(SPLITTING);
    assertThat(result.probability(1))
        .isCloseTo(middle, within(4 * result.states().get(1).standardError()));
    // If the middle state seems tiny at first, the target takes tens of times as many calls.
    assertThat(result.estimateEvaluations()).isLessThan(5_000_000);
    for (StateEstimate state : result.states()) {
      Interval guaranteed = result.guaranteed().get(state.state());
      assertThat(state.interval().low()).isBetween(guaranteed.low(), state.probability());
      assertThat(state.interval().high()).isBetween(state.probability(), guaranteed.high());
    }
    // Nine pumps are down in nearly every failure, and a few more in the rest.
    assertThat(
            result.diagnoses().stream()
                .limit(60)
                .mapToDouble(d -> d.states().getFirst().value())
                .sum())
        .isBetween(9.0, 9.2);
  }

  @Test
  void aBlackBoxTakesFarFewerCallsThanCrudeMonteCarloAndOneSeedGivesOneResult() {
    SystemFunction costly = SystemFunction.costly(2, x -> sum(x, 0, 100) >= 86 ? 1 : 0);
    Analysis analysis = Analysis.of(of(alike(100, 0.05, 0.95)), costly).targetCov(0.3);
    Result result = analysis.threads(1).analyze();
    StateEstimate estimate = result.states().getFirst();
    System.out.printf(
        "%s after %d calls%n", estimate, result.searchEvaluations() + result.estimateEvaluations());

    assertThat(result.method()).isEqualTo(SPLITTING);
    assertThat(estimate.cov()).isLessThanOrEqualTo(0.3);
    assertThat(estimate.probability())
        .isCloseTo(sumBelow(86, 100, 0.05, 0.95), within(4 * estimate.standardError()));
    assertThat(result.searchEvaluations() + result.estimateEvaluations())
        .isLessThanOrEqualTo(25_000);
    Result again = analysis.threads(5).analyze();
    assertThat(again.states()).isEqualTo(result.states());
    assertThat(again.estimateEvaluations()).isEqualTo(result.estimateEvaluations());
  }

  @Test
  void aSearchWithNoTimeLeftGivesAnAnswerAndAWarning() {
    List<String> warnings = new ArrayList<>();
    Result result =
        splitting(of(alike(30, 0.01, 0.99)), atLeast(26, 30))
            .timeLimit(Duration.ofNanos(1))
            .warnings(warnings::add)
            .analyze();

    assertThat(result.probability(0)).isCloseTo(sumBelow(26, 30, 0.01, 0.99), within(5e-6));
    assertThat(warnings).singleElement().asString().contains("doubtful", "search for cuts");
  }
}
