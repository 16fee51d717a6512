package dev.rsr.engine.internal.inquiry;

import dev.rsr.engine.EstimationMethod;
import dev.rsr.engine.Interval;
import dev.rsr.engine.Stop;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.Stages;
import dev.rsr.engine.internal.bounds.Bounds;
import dev.rsr.engine.internal.diagram.Odds;
import dev.rsr.engine.internal.estimate.EstimateOptions;
import dev.rsr.engine.internal.estimate.Estimation;
import dev.rsr.engine.internal.estimate.EventEstimate;
import dev.rsr.engine.internal.estimate.Guarantees;
import dev.rsr.engine.internal.estimate.StoppingRule;
import dev.rsr.engine.internal.estimate.conditional.Refinement;
import dev.rsr.engine.internal.estimate.conditional.Refiner;
import dev.rsr.engine.internal.estimate.plain.PlainEstimator;
import dev.rsr.engine.internal.execution.Work;
import dev.rsr.engine.internal.run.GrowingRun;
import dev.rsr.engine.internal.search.PayingSearch;
import dev.rsr.engine.internal.search.SearchOptions;
import dev.rsr.kernels.Samples;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Answers one question: the probability of each system state under one distribution. */
public final class Inquiry {
  /** What bounds get where they are the answer, or the way to it. */
  private static final double FULL_BOUNDS = Work.SECOND;

  /** A system of up to this many levels can mostly be settled, and gets more work to that end. */
  private static final int SMALL_SYSTEM = 24;

  private static final double EXACT_BOUNDS = 0.15 * Work.SECOND;

  /** A state seen less often than this gets the methods for rare events, unasked. */
  private static final int ENOUGH_HITS = 100;

  /** Above this c.o.v. the hits are so few that stopping by the c.o.v. would bias the estimate. */
  private static final double LOOSE_COV = 0.05;

  private static final double FIRST_LOOK_WORK = 0.02 * Work.SECOND;
  private static final long SMALLEST_FIRST_LOOK = 1 << 10;
  private static final long LARGEST_FIRST_LOOK = 1 << 16;

  /** How far an estimate may add to its references. */
  public enum Searching {
    NEVER,
    /** Stage 1 has been done as the user asked, so only the rare-event methods search on. */
    FOR_RARE_EVENTS,
    /** There has been no Stage 1: it is to go as far as it pays. */
    AS_PAYS
  }

  private final Stages stages;
  private final Stage stage;
  private final SearchOptions search;
  private final EstimateOptions options;
  private final Searching searching;
  private final @Nullable Bounds bounds;
  private final @Nullable Refinement refinement;
  private final PayingSearch payingSearch;
  private final PlainEstimator plain;
  private boolean plainSearches;
  private boolean usedNodeLimit;

  public Inquiry(
      Stages stages, SearchOptions search, EstimateOptions options, Searching searching) {
    this.stages = stages;
    this.search = search;
    this.options = options;
    this.searching = searching;
    stage = stages.estimate;
    Optional<Odds> odds =
        options.ownSamples() == null ? Odds.of(stage.streams().components()) : Optional.empty();
    bounds = odds.map(o -> new Bounds(stage.known(), o, stage.streams())).orElse(null);
    refinement =
        bounds == null || searching == Searching.NEVER
            ? null
            : new Refinement(stages.search, bounds, search);
    payingSearch = PayingSearch.of(stages.search, search);
    plain =
        new PlainEstimator(
            stage,
            options,
            search.width(),
            searching == Searching.AS_PAYS,
            this::isPossible,
            this::searchFor);
  }

  public Estimation run() {
    boolean asked =
        options.method() == EstimationMethod.CONDITIONAL
            || options.method() == EstimationMethod.SPLITTING;
    if (asked || options.targetGap() > 0) {
      requireBounds(asked);
    }
    startBounds();
    Samples own = options.ownSamples();
    List<Optional<EventEstimate>> events = List.of();
    long draws = 0;
    if (own != null) {
      plain.count(own);
    } else if (bounds == null || refinement == null || wantsPlain()) {
      samplePlainly();
    } else {
      RareEvents rare = new RareEvents(stages, bounds, refinement, options, this::useNodeLimit);
      events = asked ? asAsked(rare) : options.targetCov() > 0 ? cheapest(rare) : unasked(rare);
      draws = rare.draws();
    }
    finishBounds();
    Guarantees guarantees =
        bounds == null
            ? Guarantees.none(stage.run().thresholds().size())
            : Guarantees.of(bounds, usedNodeLimit);
    return new Findings(stage, options, plain.result(), bounds, guarantees).with(events, draws);
  }

  private boolean wantsPlain() {
    return options.method() == EstimationMethod.PLAIN
        || (options.method() == EstimationMethod.AUTO
            && options.samples() > 0
            && (options.targetCov() == 0 || isExact()));
  }

  private boolean isExact() {
    return bounds != null && bounds.isExact();
  }

  private boolean isPossible(int state) {
    return bounds == null || bounds.state(state).high() > 0;
  }

  private void requireBounds(boolean forMethod) {
    String what =
        forMethod
            ? "the " + options.method().name().toLowerCase(Locale.ROOT) + " method"
            : "a target gap";
    if (options.ownSamples() != null || stage.streams().components().sampler().isPresent()) {
      throw new IllegalArgumentException(
          what
              + " needs the components' probabilities, which your own sampler or samples do not"
              + " give; use the plain method, or describe them as a mixture of scenarios");
    }
    if (bounds == null) {
      throw new IllegalArgumentException(
          what + " weighs every scenario, and this mixture has too many; use the plain method");
    }
    if (forMethod && refinement == null) {
      throw new IllegalArgumentException(
          what + " needs the system function, with the parts that the run was factored into");
    }
  }

  private void startBounds() {
    if (bounds == null) {
      return;
    }
    bounds.allow(Math.min(Bounds.CHEAP_NODES, options.maxDiagramNodes()));
    compile(Bounds.CHEAP_WORK);
    if (refinement != null && searching == Searching.AS_PAYS && !stage.system().isCostly()) {
      double work =
          stage.system().space().levels() <= SMALL_SYSTEM ? EXACT_BOUNDS : Bounds.CHEAP_WORK;
      stages.searching(() -> refinement.explore(options.listedCuts(), work));
    }
    if (options.targetGap() > 0 || stage.system().function() == null) {
      useNodeLimit();
    }
    if (refinement != null && options.targetGap() > 0) {
      stages.searching(() -> refinement.closeGap(options.targetGap()));
    }
  }

  /** Lets the diagrams grow to the user's limit, and gives them the references that there are. */
  private void useNodeLimit() {
    if (bounds != null && !usedNodeLimit) {
      usedNodeLimit = true;
      bounds.allow(options.maxDiagramNodes());
      boolean allThereIs = refinement == null && options.targetGap() > 0;
      compile(
          allThereIs
              ? Double.POSITIVE_INFINITY
              : refinement == null ? FULL_BOUNDS : FULL_BOUNDS / 10);
    }
  }

  private void finishBounds() {
    if (plainSearches && searching == Searching.AS_PAYS) {
      plainSearches = false;
      compile(Bounds.CHEAP_WORK);
    }
    for (int t = 0; refinement != null && t < stage.run().thresholds().size(); t++) {
      noteStop(t, refinement.threshold(t));
    }
    if (bounds == null && searching == Searching.AS_PAYS && stages.search.meter().isOutOfTime()) {
      stage.run().thresholds().forEach(threshold -> threshold.stop = Stop.TIME_LIMIT);
    }
  }

  /** Says why the search ended, where this estimate searched. */
  private void noteStop(int threshold, Refiner refiner) {
    GrowingRun.Threshold state = stage.run().threshold(threshold);
    Interval event = Objects.requireNonNull(bounds).threshold(threshold).atMost();
    double open = event.high() - event.low();
    boolean limited =
        refiner.searcher().limitReached().isPresent() || stages.search.meter().isOutOfTime();
    Stop limit =
        refiner.searcher().limitReached().orElse(limited ? Stop.TIME_LIMIT : Stop.MAX_EVALUATIONS);
    if (limited && options.targetGap() > 0 && open > 0) {
      state.stop = limit;
    } else if (searching == Searching.AS_PAYS && state.stop != Stop.EPSILON) {
      state.stop = open <= search.epsilon() ? Stop.EPSILON : limit;
    }
    if (searching == Searching.AS_PAYS && (open < state.openShare() || !state.hasHistory())) {
      stage.run().record(threshold, 0, event.low(), 1 - event.high(), open);
    }
  }

  private void compile(double work) {
    if (bounds != null) {
      bounds.compile(work, options.listedCuts(), stage.meter()::isCancelled);
    }
  }

  /** Gives Stage 1 its turn before the next plain samples, with those that may follow in view. */
  private void searchFor(long next) {
    if (!plainSearches || searching != Searching.AS_PAYS) {
      return;
    }
    for (int t = 0; bounds != null && t < stage.run().thresholds().size(); t++) {
      Interval event = bounds.threshold(t).atMost();
      if (event.high() - event.low() <= search.epsilon()) {
        noteStop(t, Objects.requireNonNull(refinement).threshold(t));
      }
    }
    double outlook =
        options.targetCov() == 0
            ? 0
            : Math.min(
                (double) options.plainSamples(),
                plain.samples() * Math.min(16, Math.pow(plain.cov() / options.targetCov(), 2)));
    long horizon = Math.max(next, (long) outlook - plain.samples());
    stages.searching(() -> payingSearch.payFor(plain.samples(), horizon));
  }

  private void samplePlainly() {
    if (options.targetCov() == 0) {
      plainSearches = true;
      StoppingRule.fixed(options.plainSamples()).drive(plain);
      return;
    }
    takeFirstLook();
    plainSearches = true;
    searchFor(0);
    sampleToTarget(options.plainSamples());
  }

  private void sampleToTarget(long mostSamples) {
    double cov = options.targetCov();
    BooleanSupplier outOfTime = stage.meter()::isOutOfTime;
    if (cov > LOOSE_COV) {
      plain.sampleUntilHits((long) Math.ceil(1 / (cov * cov)), mostSamples, outOfTime);
    } else {
      StoppingRule.toCov(cov, plain.samples(), mostSamples, outOfTime).drive(plain);
    }
  }

  /** Takes a few plain samples, to see how rare the states are. */
  private void takeFirstLook() {
    if (plain.samples() > 0) {
      return;
    }
    long affordable = Long.highestOneBit((long) (FIRST_LOOK_WORK / plain.sampleWork()));
    long look = Math.clamp(affordable, plain.step(), LARGEST_FIRST_LOOK);
    StoppingRule.fixed(Math.min(look, options.plainSamples())).drive(plain);
    if (plain.rarest() == 0 && refinement != null) {
      stages.searching(refinement::seed);
    }
    sampleToTarget(Math.min(SMALLEST_FIRST_LOOK, options.plainSamples()));
  }

  private List<Optional<EventEstimate>> asAsked(RareEvents rare) {
    if (options.outages()) {
      StoppingRule.fixed(options.outageSamples()).drive(plain);
    }
    return options.method() == EstimationMethod.SPLITTING
        ? rare.bySplitting()
        : rare.conditionally();
  }

  private List<Optional<EventEstimate>> cheapest(RareEvents rare) {
    takeFirstLook();
    List<Optional<EventEstimate>> events = rare.ifCheaperThan(plain);
    if (events.isEmpty()) {
      samplePlainly();
      finishBounds();
      events = rare.ifBoundsAreTighter(plain.result());
    }
    if (options.outages()) {
      boolean aligned = plain.samples() % Long.SIZE == 0;
      StoppingRule.fixed(aligned ? options.outageSamples() : 0).drive(plain);
    }
    return events;
  }

  private List<Optional<EventEstimate>> unasked(RareEvents rare) {
    samplePlainly();
    finishBounds();
    if (isExact()) {
      return rare.conditionally();
    }
    long[] counts = plain.result().counts();
    IntPredicate seldom = state -> counts[state] < ENOUGH_HITS && isPossible(state);
    return stage.system().isCostly()
        ? List.of()
        : rare.briefly(t -> seldom.test(t) || seldom.test(t + 1), plain.result());
  }
}
