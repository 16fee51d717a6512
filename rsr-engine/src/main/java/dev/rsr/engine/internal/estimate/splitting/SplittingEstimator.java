package dev.rsr.engine.internal.estimate.splitting;

import dev.rsr.engine.EstimationMethod;
import dev.rsr.engine.Interval;
import dev.rsr.engine.Progress;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.bounds.Bounds;
import dev.rsr.engine.internal.bounds.ThresholdBounds;
import dev.rsr.engine.internal.diagram.Diagram;
import dev.rsr.engine.internal.diagram.Odds;
import dev.rsr.engine.internal.diagram.Weighing;
import dev.rsr.engine.internal.estimate.Estimator;
import dev.rsr.engine.internal.estimate.EventEstimate;
import dev.rsr.engine.internal.estimate.JointMasses;
import dev.rsr.engine.internal.execution.Workplace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * Estimates one threshold's event as the probability of the known cuts, plus the mean of
 * independent splitting runs for the rest. Its error is judged from their spread, and so is
 * approximate.
 */
public final class SplittingEstimator implements Estimator, EventEstimate {
  /** Runs go out in rounds of this many, and those of a costly function learn from earlier ones. */
  private static final int ROUND = 32;

  /** With no hit among n independent trials, the 95% interval ends two such errors above 0. */
  private static final double UNSEEN_HITS = 1.5;

  private static final double FEW_ANCESTORS = 2.5;

  private final Stage stage;
  private final Bounds bounds;
  private final Splitting plan;
  private final boolean importance;
  private final DoubleUnaryOperator scale;
  private final ThresholdBounds own;
  private final List<SplittingRun.Outcome> runs = new ArrayList<>();

  /** {@code scale} turns an estimate of the event into what its error is measured against. */
  public SplittingEstimator(
      Stage stage, Bounds bounds, Splitting plan, boolean importance, DoubleUnaryOperator scale) {
    this.stage = stage;
    this.bounds = bounds;
    this.plan = plan;
    this.importance = importance;
    this.scale = scale;
    own = bounds.threshold(plan.threshold);
  }

  /** Returns the number of runs. */
  @Override
  public long samples() {
    return runs.size();
  }

  @Override
  public void sampleUpTo(long planned, BooleanSupplier enough) {
    Workplace workplace = stage.workplace();
    workplace.publish(plan.repairs);
    workplace.publish(
        new SplittingRun.OutsideCuts(plan.isMirrored() ? Diagram.EVERYTHING : own.outsideCuts()));
    workplace.shareCalls(true);
    do {
      workplace.run(
          LongStream.range(runs.size(), Math.min(planned, runs.size() + (long) ROUND))
              .mapToObj(
                  r ->
                      new SplittingRun(plan.threshold, r, plan.particles(), plan.steps, importance))
              .toList(),
          stage.meter()::isCancelled,
          this::add);
      stage.meter().report(new Progress.Estimate(runs.size(), planned));
      stage.run().checkpointIfDue();
    } while (runs.size() < planned && !enough.getAsBoolean());
  }

  private void add(SplittingRun.Outcome run) {
    stage.meter().spend(run.evaluations());
    run.calls().forEach(stage.known()::remember);
    runs.add(
        new SplittingRun.Outcome(
            run.all(), run.outside(), run.ancestors(), run.clear(), 0, List.of()));
  }

  @Override
  public double cov() {
    return standardError() / scale.applyAsDouble(atMost());
  }

  @Override
  public EstimationMethod method() {
    return EstimationMethod.SPLITTING;
  }

  @Override
  public double atMost() {
    return plan.isMirrored() ? 1 - rest() : own.known() + rest();
  }

  @Override
  public double above() {
    return plan.isMirrored() ? rest() : Math.max(0, own.outsideKnown() - rest());
  }

  @Override
  public double standardError() {
    return Math.hypot(errorOfMean(SplittingRun.Outcome::outside), unseen());
  }

  /**
   * The runs' estimates are skewed to the right, so the interval is symmetric on a log scale. Runs
   * that miss the long tail show too small a spread as well as too small a mean, so the spread is
   * taken one of its own standard errors higher.
   */
  @Override
  public Interval reach(double risk) {
    double t = TDistribution.of(Math.max(1, runs.size() - 1)).inverseSurvivalProbability(risk);
    double error = errorOfMean(SplittingRun.Outcome::outside);
    double spread = error == 0 ? 0 : t * (1 + covOfSpread(error)) * error / rest();
    double down = -rest() * StrictMath.expm1(-spread);
    double up = Math.hypot(rest() * StrictMath.expm1(spread), t * unseen());
    return plan.isMirrored() ? new Interval(up, down) : new Interval(down, up);
  }

  /** Says what makes the interval doubtful, if anything does. */
  public Optional<String> doubt() {
    double rare = plan.isMirrored() ? rest() : atMost();
    if (mean(SplittingRun.Outcome::all) == 0) {
      return Optional.of("no splitting run reached the end, so only the guaranteed bounds hold");
    }
    if (plan.huntWasCutShort) {
      return Optional.of(
          "a limit on references, calls or time ended the search for cuts that particles may miss");
    }
    if (rest() < 0.05 * rare) {
      return Optional.empty();
    }
    double rest = rest();
    if (mean(run -> StrictMath.pow(run.outside() / rest, 2)) > 4) {
      return Optional.of("the splitting runs disagree: a few of them carry most of the estimate");
    }
    return mean(SplittingRun.Outcome::ancestors) < FEW_ANCESTORS
        ? Optional.of("the particles of each splitting run descend from very few ancestors")
        : Optional.empty();
  }

  @Override
  public Optional<JointMasses> joint() {
    return importance ? Optional.of(new Joint()) : Optional.empty();
  }

  private double rest() {
    return mean(SplittingRun.Outcome::outside);
  }

  /** Returns the relative error of the runs' standard deviation, from their kurtosis. */
  private double covOfSpread(double errorOfMean) {
    double mean = rest();
    double deviation = errorOfMean * Math.sqrt(Math.max(1, runs.size() - 1));
    double kurtosis = mean(run -> StrictMath.pow((run.outside() - mean) / deviation, 4));
    return Math.sqrt(Math.max(0, kurtosis - 1) / (4.0 * runs.size()));
  }

  /** Allows for failures that no particle met. Particles with one ancestor count as one trial. */
  private double unseen() {
    double all = mean(SplittingRun.Outcome::all);
    return all == 0
        ? own.atMost().high() - own.atMost().low()
        : UNSEEN_HITS * all / (runs.size() * mean(SplittingRun.Outcome::ancestors));
  }

  private double mean(ToDoubleFunction<SplittingRun.Outcome> value) {
    return runs.stream().mapToDouble(value).average().orElse(0);
  }

  /** Works in units of the largest value, whose square could underflow. */
  private double errorOfMean(ToDoubleFunction<SplittingRun.Outcome> value) {
    double mean = mean(value);
    double unit = runs.stream().mapToDouble(value).map(Math::abs).max().orElse(0);
    double variance =
        unit == 0 ? 0 : mean(run -> StrictMath.pow((value.applyAsDouble(run) - mean) / unit, 2));
    return unit * Math.sqrt(variance / Math.max(1, runs.size() - 1));
  }

  /** Exact within the known cuts, and from the last particles outside them. */
  private final class Joint implements JointMasses {
    private final Odds odds = bounds.odds();
    private final double[][] inCuts = Weighing.outsideByState(own.outsideCuts(), odds);

    @Override
    public double[] masses(int component) {
      double[] masses = new double[odds.space().states(component)];
      for (int s = 0; s < masses.length; s++) {
        int state = s;
        double sampled = mean(run -> mass(run, component, state));
        masses[s] =
            plan.isMirrored()
                ? Math.max(0, odds.probability(component, s) - sampled)
                : inCuts[component][s] + sampled;
      }
      return masses;
    }

    @Override
    public double error(int component, double[] weights) {
      double doubt = 0;
      for (int s = 0; s < weights.length; s++) {
        doubt = Math.hypot(doubt, weights[s] * Math.min(unseen(), odds.probability(component, s)));
      }
      double spread =
          errorOfMean(
              run ->
                  IntStream.range(0, weights.length)
                      .mapToDouble(s -> weights[s] * mass(run, component, s))
                      .sum());
      return Math.hypot(spread, doubt);
    }

    /** A run counts as one hit. */
    @Override
    public long[] hits(int component) {
      return IntStream.range(0, odds.space().states(component))
          .mapToLong(s -> runs.stream().filter(run -> mass(run, component, s) > 0).count())
          .toArray();
    }

    private double mass(SplittingRun.Outcome run, int component, int state) {
      int level = odds.space().firstLevel(component) + state;
      double atMost =
          state == odds.space().states(component) - 1 ? run.outside() : run.clear()[level];
      return Math.max(0, atMost - (state == 0 ? 0 : run.clear()[level - 1]));
    }
  }
}
