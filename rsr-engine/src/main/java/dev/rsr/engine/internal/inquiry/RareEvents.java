package dev.rsr.engine.internal.inquiry;

import dev.rsr.engine.EstimationMethod;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.Stages;
import dev.rsr.engine.internal.bounds.Bounds;
import dev.rsr.engine.internal.bounds.ThresholdBounds;
import dev.rsr.engine.internal.estimate.EstimateOptions;
import dev.rsr.engine.internal.estimate.Estimator;
import dev.rsr.engine.internal.estimate.EventEstimate;
import dev.rsr.engine.internal.estimate.StoppingRule;
import dev.rsr.engine.internal.estimate.conditional.ConditionalEstimator;
import dev.rsr.engine.internal.estimate.conditional.Refinement;
import dev.rsr.engine.internal.estimate.conditional.Refiner;
import dev.rsr.engine.internal.estimate.plain.PlainEstimator;
import dev.rsr.engine.internal.estimate.plain.PlainResult;
import dev.rsr.engine.internal.estimate.splitting.Splitting;
import dev.rsr.engine.internal.estimate.splitting.SplittingEstimator;
import dev.rsr.engine.internal.execution.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Runs the conditional and splitting methods, and chooses between them and the plain one by the
 * work that each would take. A threshold with no estimate here keeps its plain one.
 */
final class RareEvents {
  private static final double DEFAULT_COV = 0.01;

  /** The most work for narrowing bounds, and again for sampling, unless the user sets a limit. */
  private static final double MOST_NARROWING = 20 * Work.SECOND;

  private static final double MOST_SAMPLING = 200 * Work.SECOND;
  private static final double MOST_COSTLY_CALLS = 1e7;

  /** The same where nobody has asked for these methods. */
  private static final double BRIEF = 2 * Work.SECOND;

  /** A cheap function's exact interval is worth this much work, however cheap splitting is. */
  private static final double EXACTNESS_WORTH = 6 * Work.SECOND;

  /** A plain estimate that needs less than this is not worth replacing. */
  private static final double SMALL_JOB = 0.2 * Work.SECOND;

  private static final double SMALL_COSTLY_JOB = 4000;
  private static final double CUT_LIST_WORK = 0.1 * Work.SECOND;

  /** The plan is itself an estimate, and going on after a miss would bias the result a little. */
  private static final double MARGIN = 1.3;

  /** Draws are so cheap that a looser target would only risk a bias. */
  private static final double LOOSEST_COV = 0.1;

  private final Stages stages;
  private final Stage stage;
  private final Bounds bounds;
  private final Refinement refinement;
  private final EstimateOptions options;
  private final Runnable useNodeLimit;
  private final boolean costly;
  private final double cov;
  private final int thresholds;
  private final IntObjectHashMap<Splitting> splittings = new IntObjectHashMap<>();
  private long draws;

  RareEvents(
      Stages stages,
      Bounds bounds,
      Refinement refinement,
      EstimateOptions options,
      Runnable useNodeLimit) {
    this.stages = stages;
    this.bounds = bounds;
    this.refinement = refinement;
    this.options = options;
    this.useNodeLimit = useNodeLimit;
    stage = stages.estimate;
    costly = stage.system().isCostly();
    cov = options.targetCov() > 0 ? options.targetCov() : DEFAULT_COV;
    thresholds = bounds.thresholds().size();
  }

  /** Returns the conditional draws and splitting runs that the estimates rest on. */
  long draws() {
    return draws;
  }

  List<Optional<EventEstimate>> conditionally() {
    narrow(_ -> true, () -> affordable(MOST_NARROWING));
    return each(t -> Optional.of(conditional(t, affordable(MOST_SAMPLING))));
  }

  List<Optional<EventEstimate>> bySplitting() {
    narrow(
        _ -> true,
        () ->
            Math.min(guessSplittingWork(1) / (costly ? 8 : 32), costly ? Double.MAX_VALUE : BRIEF));
    return each(
        t -> Optional.of(isExact(t) ? conditional(t, 0) : split(t, affordable(MOST_SAMPLING))));
  }

  /** Returns no estimates if the plain method is the cheapest to reach the target. */
  List<Optional<EventEstimate>> ifCheaperThan(PlainEstimator plain) {
    PlainResult look = plain.result();
    double small = costly ? SMALL_COSTLY_JOB * Work.call(stage.system()) : SMALL_JOB;
    assume(look);
    double asTheyAre = IntStream.range(0, thresholds).mapToDouble(this::conditionalWork).sum();
    if (plain.rarest() > 0 && plainWork(plain) <= Math.min(small, asTheyAre) && !bounds.isExact()) {
      return List.of();
    }
    double seen = (plain.rarest() + 1.0) / look.samples();
    narrow(
        _ -> true,
        () ->
            Math.min(
                Math.min(plainWork(plain) / 8, affordable(MOST_NARROWING)),
                Math.max(guessSplittingWork(seen) / 4, costly ? 0 : EXACTNESS_WORTH / 2)));

    double otherWork = 0;
    boolean[] splits = new boolean[thresholds];
    for (int t = 0; t < thresholds; t++) {
      double splitting = 2 * guessSplittingWork(seen);
      double worth = costly ? splitting : Math.max(splitting, EXACTNESS_WORTH);
      if (conditionalWork(t) > worth
          && splitting <= 2 * capOfSamples()
          && (plain.rarest() == 0 || plainWork(plain) > worth)) {
        splitting = 2 * splitting(t).runsFor(error(t, cov)) * splitting(t).runWork();
        splits[t] = conditionalWork(t) > Math.max(splitting, costly ? 0 : EXACTNESS_WORTH);
      }
      otherWork +=
          splits[t] ? Math.max(splitting, costly ? 0 : EXACTNESS_WORTH) : conditionalWork(t);
    }
    if (!bounds.isExact()
        && (plainWork(plain) < otherWork
            || otherWork > Math.max(capOfSamples(), costly ? 0 : EXACTNESS_WORTH))) {
      return List.of();
    }
    double most = affordable(MOST_SAMPLING);
    return each(t -> Optional.of(splits[t] ? split(t, most) : conditional(t, most)));
  }

  /** Returns no estimates unless a few draws within the bounds would beat all the plain ones. */
  List<Optional<EventEstimate>> ifBoundsAreTighter(PlainResult plain) {
    boolean tighter =
        IntStream.range(0, thresholds)
            .allMatch(t -> bounds.threshold(t).open().mass() < plain.event(t).standardError());
    assume(plain);
    return tighter && options.samples() == 0
        ? each(t -> Optional.of(conditional(t, 0)))
        : List.of();
  }

  private void assume(PlainResult plain) {
    for (int t = 0; t < thresholds; t++) {
      refinement.threshold(t).assume(plain.event(t).atMost());
    }
  }

  /** Improves on the plain estimates of some thresholds, as far as a few seconds' work goes. */
  List<Optional<EventEstimate>> briefly(IntPredicate wanted, PlainResult plain) {
    long count = IntStream.range(0, thresholds).filter(wanted).count();
    if (count == 0) {
      return List.of();
    }
    assume(plain);
    narrow(wanted, () -> BRIEF);
    double each = BRIEF / count;
    return each(
        t -> {
          if (!wanted.test(t) && !isExact(t)) {
            return Optional.empty();
          }
          // A tenth of the precision takes a hundredth of the work, at most.
          boolean splits =
              conditionalWork(t) > 100 * each
                  && Splitting.guessWork(stage.system(), rareSide(t, 1), 1) <= 8 * each;
          EventEstimate other = splits ? split(t, 4 * each) : conditional(t, each);
          return Optional.of(other).filter(e -> e.standardError() < plain.event(t).standardError());
        });
  }

  private List<Optional<EventEstimate>> each(IntFunction<Optional<EventEstimate>> estimate) {
    return IntStream.range(0, thresholds).mapToObj(estimate).toList();
  }

  private void narrow(IntPredicate wanted, DoubleSupplier mostWork) {
    if (bounds.isExact()) {
      return;
    }
    useNodeLimit.run();
    stages.searching(
        () -> {
          double before = refinement.work();
          refinement.prepareFor(
              Math.min(cov, LOOSEST_COV),
              options.samples() > 0 ? options.samples() : Long.MAX_VALUE,
              wanted,
              mostWork);
          double forCuts = costly ? (refinement.work() - before) / 8 : CUT_LIST_WORK;
          refinement.completeCuts(options.listedCuts(), forCuts);
        });
  }

  private EventEstimate conditional(int threshold, double mostWork) {
    ConditionalEstimator estimator =
        new ConditionalEstimator(
            stage, bounds, threshold, options.importance(), p -> refinement.scale(threshold, p));
    if (!isExact(threshold)) {
      long least = costly ? 16 : 1 << 12;
      long most =
          options.samples() > 0
              ? options.samples()
              : Math.max(least, (long) (mostWork / refinement.threshold(threshold).drawWork()));
      double planned = Math.max((double) least, MARGIN * conditionalDraws(threshold));
      // A target far out of reach is not worth the whole budget.
      boolean hopeless = options.samples() == 0 && planned > 1e4 * most;
      drive(
          estimator,
          planned,
          hopeless ? Math.max(least, most / 100) : most,
          Math.min(cov, LOOSEST_COV));
    }
    return estimator.estimate();
  }

  private EventEstimate split(int threshold, double mostWork) {
    Splitting plan = splitting(threshold);
    SplittingEstimator estimator =
        new SplittingEstimator(
            stage, bounds, plan, options.importance(), p -> refinement.scale(threshold, p));
    long most = Math.max(plan.leastRuns(), (long) (mostWork / plan.runWork()));
    long planned = plan.runsFor(error(threshold, cov));
    StoppingRule.toCov(cov, planned, most, stage.meter()::isOutOfTime).drive(estimator);
    draws += estimator.samples();
    estimator
        .doubt()
        .ifPresent(
            doubt ->
                stage
                    .meter()
                    .warn("The interval for S <= %d is doubtful: %s.".formatted(threshold, doubt)));
    return estimator;
  }

  private void drive(Estimator estimator, double planned, long most, double target) {
    boolean counted = options.samples() > 0 && options.targetCov() == 0;
    StoppingRule rule =
        counted
            ? StoppingRule.fixed(most)
            : StoppingRule.toCov(target, (long) planned, most, stage.meter()::isOutOfTime);
    rule.drive(estimator);
    draws += estimator.samples();
  }

  private Splitting splitting(int threshold) {
    if (!splittings.containsKey(threshold)) {
      Refiner refiner = refinement.threshold(threshold);
      stages.searching(refiner::glance);
      boolean mirrored = refiner.estimate() > 0.5;
      Splitting plan = new Splitting(stages, bounds, refiner, threshold, mirrored);
      refiner.assume(mirrored ? 1 - plan.probability() : plan.probability());
      splittings.put(threshold, plan);
      // Without a pilot of its own, the next threshold would make the state between seem tiny.
      int next = threshold + 1;
      if (next < thresholds
          && !isExact(next)
          && refinement.threshold(next).estimate() <= refiner.estimate()) {
        splitting(next);
      }
    }
    return splittings.get(threshold);
  }

  private boolean isExact(int threshold) {
    return bounds.threshold(threshold).isExact();
  }

  private double error(int threshold, double target) {
    Splitting plan = splittings.get(threshold);
    return plan != null && plan.isMirrored()
        ? target * plan.probability()
        : target * refinement.scale(threshold, refinement.threshold(threshold).estimate());
  }

  private double conditionalDraws(int threshold) {
    return refinement.threshold(threshold).drawsFor(error(threshold, Math.min(cov, LOOSEST_COV)));
  }

  private double conditionalWork(int threshold) {
    return conditionalDraws(threshold) * refinement.threshold(threshold).drawWork();
  }

  /** Takes a state that has hardly been seen to be as likely as it may be, until a pilot says. */
  private double plainWork(PlainEstimator plain) {
    long[] counts = plain.result().counts();
    double samples = 0;
    for (int state = 0; state < counts.length; state++) {
      double p =
          Math.min((counts[state] + 1.0) / (plain.samples() + 1), bounds.state(state).high());
      if (p > 0) {
        p =
            counts[state] < 4 && !splittings.isEmpty()
                ? Math.min(p, refinement.probability(state))
                : p;
        samples = Math.max(samples, (1 - p) / (p * cov * cov));
      }
    }
    return samples > options.plainSamples()
        ? Double.POSITIVE_INFINITY
        : Math.max(0, samples - plain.samples()) * plain.sampleWork();
  }

  private double guessSplittingWork(double atMost) {
    return IntStream.range(0, thresholds)
        .mapToDouble(t -> Splitting.guessWork(stage.system(), rareSide(t, atMost), cov))
        .max()
        .orElseThrow();
  }

  /** Guesses the probability of a threshold's rarer side, which is at most as given. */
  private double rareSide(int threshold, double atMost) {
    ThresholdBounds own = bounds.threshold(threshold);
    double high = Math.min(atMost, Math.min(own.atMost().high(), own.above().high()));
    double estimate = refinement.scale(threshold, refinement.threshold(threshold).estimate());
    return Math.min(high, Math.max(estimate, 1e-3 * high));
  }

  private double affordable(double cheap) {
    return Math.min(
        capOfSamples(),
        costly ? MOST_COSTLY_CALLS * Work.call(stage.system()) * cheap / MOST_SAMPLING : cheap);
  }

  /** Where the method is left open, a cap on the samples holds for the others' calls too. */
  private double capOfSamples() {
    return options.method() == EstimationMethod.AUTO && options.samples() > 0
        ? options.samples() * Work.call(stage.system())
        : Double.POSITIVE_INFINITY;
  }
}
