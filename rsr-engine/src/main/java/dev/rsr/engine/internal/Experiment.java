package dev.rsr.engine.internal;

import dev.rsr.engine.BoundarySearch;
import dev.rsr.engine.Components;
import dev.rsr.engine.InvalidRunException;
import dev.rsr.engine.NonMonotoneException;
import dev.rsr.engine.Stop;
import dev.rsr.engine.SystemFunction;
import dev.rsr.engine.internal.checks.Audit;
import dev.rsr.engine.internal.checks.Vetting;
import dev.rsr.engine.internal.estimate.EstimateOptions;
import dev.rsr.engine.internal.estimate.Estimation;
import dev.rsr.engine.internal.execution.Placement;
import dev.rsr.engine.internal.execution.StageMeter;
import dev.rsr.engine.internal.execution.Supervision;
import dev.rsr.engine.internal.execution.Workplace;
import dev.rsr.engine.internal.function.SystemDefinition;
import dev.rsr.engine.internal.inquiry.Inquiry;
import dev.rsr.engine.internal.known.Pruning;
import dev.rsr.engine.internal.run.GrowingRun;
import dev.rsr.engine.internal.run.RunData;
import dev.rsr.engine.internal.run.RunFolder;
import dev.rsr.engine.internal.run.RunMatching;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.engine.internal.search.Search;
import dev.rsr.engine.internal.search.SearchOptions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One system's references and workers, for as long as there are questions about it. Both stages,
 * and any number of estimates, share its back end and evaluators.
 */
public final class Experiment implements AutoCloseable {
  /** The choices that last for a whole experiment; {@code Analysis} explains each. */
  public record Setup(
      SystemDefinition system,
      Streams streams,
      Placement placement,
      Supervision supervision,
      SearchOptions search,
      int spotChecks,
      Duration checkpointEvery) {}

  /** An estimate, and what it took. */
  public record Outcome(
      Estimation estimation,
      StageMeter search,
      StageMeter estimate,
      String backend,
      String device) {}

  /** What precedes an estimate. */
  public enum StageOne {
    NONE,
    TO_EPSILON,
    AS_PAYS
  }

  private final Setup setup;
  private final GrowingRun run;
  private final @Nullable RunFolder folder;
  private final Workplace workplace;
  private final Audit audit;

  /** Whether the references are known to be this very function's. */
  private boolean trusted;

  /** Opens the workers, for work that will classify about this many samples. */
  public Experiment(
      Setup setup,
      RunData start,
      boolean trusted,
      @Nullable RunFolder folder,
      double expectedSamples) {
    this.setup = setup;
    this.trusted = trusted;
    this.folder = folder;
    audit = new Audit(setup.spotChecks);
    run = new GrowingRun(start, setup.system.isCostly(), setup.checkpointEvery);
    workplace =
        new Workplace(setup.placement, setup.system, setup.streams, run.known(), expectedSamples);
  }

  public boolean isTrusted() {
    return trusted;
  }

  public RunData snapshot() {
    return run.snapshot();
  }

  /** Runs Stage 1 down to epsilon. A threshold's stop says if it was cancelled. */
  public void search() {
    Stages stages = new Stages(workplace, run, setup.supervision);
    stages.asStageOne(() -> search(stages.search));
  }

  /**
   * Estimates for some probabilities of the components, and keeps all that it learns.
   *
   * @throws CancellationException if cancelled
   */
  public Outcome estimate(Components components, StageOne stageOne, EstimateOptions options) {
    if (!components.equals(workplace.streams().components())) {
      Streams streams = new Streams(components, setup.streams.seed());
      streams.requireRepeatable();
      workplace.publish(streams);
    }
    Stages stages = new Stages(workplace, run, setup.supervision);
    switch (stageOne) {
      case NONE -> {}
      case TO_EPSILON -> stages.asStageOne(() -> search(stages.search));
      case AS_PAYS -> stages.asStageOne(() -> startUnsearched(stages.search));
    }
    if (stageOne == StageOne.TO_EPSILON && hasStopped(Stop.CANCELLED)) {
      throw new CancellationException("the analysis was cancelled");
    }
    checkBeforeEstimate(stages.estimate);
    if (stageOne != StageOne.NONE) {
      // A limit on Stage 1 may have cut the audit short, and Stage 2 relies on it too.
      audit.call(stages.estimate, Long.MAX_VALUE, stages.estimate.meter()::isCancelled);
    }
    long knownBefore = knownCount();
    Estimation estimation;
    try {
      estimation = new Inquiry(stages, setup.search, options, searching(stageOne)).run();
      if (knownCount() > knownBefore) {
        audit.compare(stages.estimate.monotonicity());
      }
    } catch (NonMonotoneException failure) {
      saveUnfinished(failure);
      throw failure;
    } catch (RuntimeException | Error failure) {
      run.saveAfter(failure);
      throw failure;
    }
    if (knownCount() > knownBefore) {
      run.checkpoint();
    }
    List<Workplace.Whereabouts> places = workplace.whereabouts();
    stages.estimate.meter().pause();
    return new Outcome(
        estimation,
        stages.search.meter(),
        stages.estimate.meter(),
        joined(places, Workplace.Whereabouts::backend, ", "),
        joined(places, Workplace.Whereabouts::device, "; "));
  }

  private static String joined(
      List<Workplace.Whereabouts> places,
      Function<Workplace.Whereabouts, String> name,
      String between) {
    return places.stream().map(name).distinct().sorted().collect(Collectors.joining(between));
  }

  private Inquiry.Searching searching(StageOne stageOne) {
    SystemFunction function = setup.system.function();
    return function == null || !RunMatching.hasPartsOf(run.start(), function)
        ? Inquiry.Searching.NEVER
        : stageOne == StageOne.AS_PAYS
            ? Inquiry.Searching.AS_PAYS
            : Inquiry.Searching.FOR_RARE_EVENTS;
  }

  private long knownCount() {
    return run.known().calls().size() + run.known().size();
  }

  private boolean hasStopped(Stop reason) {
    return run.thresholds().stream().anyMatch(threshold -> threshold.stop == reason);
  }

  private void search(Stage stage) {
    StageMeter meter = stage.meter();
    run.thresholds().forEach(threshold -> threshold.stop = Stop.UNFINISHED);
    try {
      // Nothing is written before this check, so another system's run stays as it is.
      if (!trusted) {
        trusted =
            !run.start().fingerprint().isEmpty()
                || new Vetting(stage, setup.spotChecks)
                    .check(setup.search.maxEvaluations(), folder == null);
      }
      if (folder != null) {
        run.keepIn(folder);
      }
      try {
        Search.run(stage, setup.search);
        audit.call(stage, setup.search.maxEvaluations() - meter.evaluations(), meter::mustStop);
      } catch (CancellationException _) {
        endUnfinished(
            !meter.isCancelled() && meter.isOutOfTime() ? Stop.TIME_LIMIT : Stop.CANCELLED);
      }
      audit.compare(stage.monotonicity());
    } catch (CancellationException _) {
      endUnfinished(Stop.CANCELLED);
      return;
    } catch (RuntimeException | Error failure) {
      saveUnfinished(failure);
      throw failure;
    }
    if (setup.search.method() == BoundarySearch.NONE) {
      run.known()
          .replace(run.known().thresholds().stream().map(Pruning::withoutDominated).toList());
      workplace.restartReplicas();
    }
    run.checkpoint();
  }

  /** Pools trust in monotonicity, and may come before any search, so the audit comes first. */
  private void startUnsearched(Stage stage) {
    run.thresholds().forEach(GrowingRun.Threshold::forgetMeasurements);
    audit.call(stage, setup.search.maxEvaluations(), stage.meter()::isCancelled);
  }

  private void endUnfinished(Stop reason) {
    run.thresholds().stream().filter(t -> t.stop == Stop.UNFINISHED).forEach(t -> t.stop = reason);
  }

  /**
   * A fault may come to light after the stop, and the run must not then pass for a finished one.
   */
  private void saveUnfinished(Throwable failure) {
    run.thresholds().forEach(threshold -> threshold.stop = Stop.UNFINISHED);
    run.saveAfter(failure);
  }

  private void checkBeforeEstimate(Stage stage) {
    if (trusted) {
      return;
    }
    if (setup.system.function() != null) {
      boolean vouchedFor = !run.start().fingerprint().isEmpty();
      if (!vouchedFor) {
        new Vetting(stage, setup.spotChecks).check(Long.MAX_VALUE, folder == null);
      }
      if (!vouchedFor || hasStopped(Stop.UNFINISHED)) {
        audit.call(stage, Long.MAX_VALUE, stage.meter()::isCancelled);
      }
    }
    try {
      stage.monotonicity().requireNoOverlap();
    } catch (NonMonotoneException e) {
      throw new InvalidRunException(
          run.start().origin() + " contradicts itself: " + e.getMessage());
    }
    trusted = setup.system.function() != null;
  }

  @Override
  public void close() {
    workplace.close();
  }
}
