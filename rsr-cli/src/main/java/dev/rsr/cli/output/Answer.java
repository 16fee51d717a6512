package dev.rsr.cli.output;

import dev.rsr.engine.Components;
import dev.rsr.engine.Convergence;
import dev.rsr.engine.Cut;
import dev.rsr.engine.Result;
import dev.rsr.engine.Run;
import dev.rsr.engine.ThresholdEstimate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a command found.
 *
 * @param components what was sampled
 * @param run the references
 * @param result Stage 2's result, or null after Stage 1 alone
 * @param seed the seed of both stages
 * @param cuts the likeliest cuts of each threshold
 * @param targetCov the precision that was asked for
 * @param listsImportance whether the measures were asked for, and not only needed by the report
 * @param continued whether Stage 1 started from a saved run
 */
public record Answer(
    Components components,
    Run run,
    @Nullable Result result,
    long seed,
    List<List<Cut>> cuts,
    OptionalDouble targetCov,
    boolean listsImportance,
    boolean continued) {

  /** Returns the answer of Stage 1 alone. */
  public static Answer ofSearch(
      Components components, Run run, long seed, int cuts, boolean continued) {
    return new Answer(
        components,
        run,
        null,
        seed,
        likeliestCuts(components, run, cuts),
        OptionalDouble.empty(),
        false,
        continued);
  }

  /** Returns the answer of Stage 2. */
  public static Answer ofEstimate(
      Components components,
      Result result,
      int cuts,
      OptionalDouble targetCov,
      boolean listsImportance) {
    return new Answer(
        components,
        result.run(),
        result,
        result.seed(),
        likeliestCuts(components, result.run(), cuts),
        targetCov,
        listsImportance,
        result.searchSeconds() > 0 && result.searchEvaluations() < result.run().evaluations());
  }

  /** Returns each threshold's figures: from Stage 2, or else Stage 1's last. */
  public List<ThresholdEstimate> thresholds() {
    return result != null
        ? result.thresholds()
        : IntStream.range(0, run.thresholds()).mapToObj(this::lastOfSearch).toList();
  }

  /** Returns Stage 1's calls: this command's, or after Stage 1 alone those of the whole run. */
  public long searchEvaluations() {
    return result != null ? result.searchEvaluations() : run.evaluations();
  }

  /** Returns whether Stage 2 ended short of the precision that was asked for. */
  public boolean missedTarget() {
    return result != null
        && targetCov.isPresent()
        && result.states().stream().anyMatch(state -> state.cov() > targetCov.getAsDouble());
  }

  /** Returns the time that goes with {@link #searchEvaluations}. */
  public double searchSeconds() {
    return result != null ? result.searchSeconds() : run.seconds();
  }

  private ThresholdEstimate lastOfSearch(int threshold) {
    List<Convergence> history = run.history(threshold);
    Convergence last = history.isEmpty() ? null : history.getLast();
    return new ThresholdEstimate(
        threshold,
        run.references(threshold).lowerCount(),
        run.references(threshold).upperCount(),
        last == null ? Double.NaN : last.lower(),
        last == null ? Double.NaN : last.upper(),
        last == null ? Double.NaN : last.unclassified(),
        run.stop(threshold));
  }

  private static List<List<Cut>> likeliestCuts(Components components, Run run, int limit) {
    return IntStream.range(0, run.thresholds())
        .mapToObj(m -> limit == 0 ? List.<Cut>of() : run.likeliestCuts(components, m, limit))
        .toList();
  }
}
