package dev.rsr.engine.internal.search;

import dev.rsr.engine.BoundarySearch;
import dev.rsr.engine.Stop;
import dev.rsr.engine.SystemFunction;
import dev.rsr.engine.internal.run.Pruning;
import dev.rsr.engine.internal.run.RunData;
import dev.rsr.engine.internal.run.RunFolder;
import dev.rsr.engine.internal.run.RunMatching;
import dev.rsr.engine.internal.work.Coherence;
import dev.rsr.engine.internal.work.Knowledge;
import dev.rsr.engine.internal.work.Problem;
import dev.rsr.engine.internal.work.Setting;
import dev.rsr.engine.internal.work.Stage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Stage 1 over all thresholds, which take turns so that a limit leaves none of them empty. */
public final class Search {
  /** About this many confirming batches' worth of samples go into a threshold's search. */
  private static final int TYPICAL_BATCHES = 8;

  private final Stage stage;
  private final SearchSettings settings;
  private final RunData start;
  private final @Nullable RunFolder folder;
  private final List<ThresholdSearch> thresholds = new ArrayList<>();
  private long evaluations;
  private boolean checked;
  private Duration lastCheckpoint = Duration.ZERO;

  private Search(Stage stage, SearchSettings settings, RunData start, @Nullable RunFolder folder) {
    this.stage = stage;
    this.settings = settings;
    this.start = start;
    this.folder = folder;
  }

  /**
   * Searches onward from {@code given}, or else from what the settings' folder holds, or else from
   * nothing. {@code earlier} is set if this very function gave {@code given}.
   */
  public static Findings run(
      Setting setting,
      SearchSettings settings,
      @Nullable RunData given,
      @Nullable Findings earlier) {
    Problem problem = setting.problem();
    SystemFunction function = problem.requireFunction();
    Path path = settings.folder();
    try (RunFolder folder = path == null ? null : RunFolder.lock(path)) {
      RunData before = given;
      if (folder != null && given != null) {
        folder.requireReplaceableBy(given);
      } else if (path != null && RunFolder.holdsRun(path)) {
        before = RunFolder.read(path);
      }
      RunData start =
          before == null
              ? RunData.empty(problem.components(), function, settings.factoring())
              : RunMatching.toContinue(
                  before, problem.components(), function, settings.factoring());
      Knowledge knowledge = new Knowledge(start.references());
      if (earlier != null) {
        earlier.calls().forEach(knowledge::remember);
      }
      double samples =
          TYPICAL_BATCHES
              * start.thresholds().size()
              * (ThresholdSearch.CONFIRMING_COUNT / settings.epsilon());
      try (Stage stage = new Stage(setting, knowledge, samples)) {
        Search search = new Search(stage, settings, start, folder);
        boolean foreign = before != null && earlier == null && start.fingerprint().isEmpty();
        return search.find(foreign ? setting.checksOfForeignRun() : 0);
      }
    }
  }

  private Findings find(int spotChecks) {
    for (RunData.Threshold threshold : start.thresholds()) {
      thresholds.add(new ThresholdSearch(this, stage, thresholds.size(), threshold));
    }
    try {
      // Nothing is written before this check, so another system's run stays as it is.
      int affordable = (int) Math.min(spotChecks, evaluationsLeft());
      if (isFactored()) {
        spend(Coherence.spotCheckParts(stage, affordable / 2, start.origin(), stage::isCancelled));
      }
      spend(
          Coherence.spotCheck(
              stage, affordable - (int) evaluations, start.origin(), stage::isCancelled));
      checked = affordable == spotChecks;
    } catch (CancellationException _) {
      thresholds.forEach(threshold -> threshold.end(Stop.CANCELLED));
      return findings(snapshot());
    }
    checkpoint();
    try {
      searchAll();
      Coherence.requireNoOverlap(stage.problem(), stage.knowledge().thresholds());
    } catch (RuntimeException | Error failure) {
      saveAfter(failure);
      throw failure;
    }
    RunData run = snapshot();
    if (settings.method() == BoundarySearch.NONE) {
      run = run.withReferences(Pruning::withoutDominated);
    }
    if (folder != null) {
      folder.write(run);
    }
    return findings(run);
  }

  private void searchAll() {
    try {
      while (!thresholds.stream().allMatch(ThresholdSearch::isDone)) {
        for (ThresholdSearch threshold : thresholds) {
          if (!threshold.isDone()) {
            threshold.step();
          }
          checkpointIfDue();
        }
      }
      long calls = Math.min(stage.setting().checksAfterSearch(), evaluationsLeft());
      Coherence.audit(stage, calls, this::mustStop, () -> spend(1));
    } catch (CancellationException _) {
      Stop reason = !stage.isCancelled() && stage.isOutOfTime() ? Stop.TIME_LIMIT : Stop.CANCELLED;
      thresholds.forEach(threshold -> threshold.end(reason));
    }
  }

  void checkpointIfDue() {
    if (stage.elapsed().minus(lastCheckpoint).compareTo(settings.checkpointEvery()) >= 0) {
      checkpoint();
    }
  }

  private void checkpoint() {
    if (folder != null) {
      folder.write(snapshot());
    }
    lastCheckpoint = stage.elapsed();
  }

  private void saveAfter(Throwable failure) {
    // A fault may come to light after the stop, and the run must not then pass for a finished one.
    thresholds.forEach(ThresholdSearch::reopen);
    try {
      checkpoint();
    } catch (RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  private RunData snapshot() {
    return new RunData(
        start.names(),
        start.parts(),
        start.fingerprint(),
        thresholds.stream().map(ThresholdSearch::state).toList(),
        totalEvaluations(),
        totalSeconds(),
        start.origin());
  }

  private Findings findings(RunData run) {
    return new Findings(
        run,
        stage.problem().requireFunction(),
        stage.knowledge().calls(),
        evaluations,
        stage.seconds(),
        checked);
  }

  SearchSettings settings() {
    return settings;
  }

  boolean isFactored() {
    return !start.parts().isEmpty();
  }

  boolean mustStop() {
    return stage.isCancelled() || stage.isOutOfTime();
  }

  void spend(long calls) {
    evaluations += calls;
  }

  long evaluationsLeft() {
    return settings.maxEvaluations() - evaluations;
  }

  long totalEvaluations() {
    return start.evaluations() + evaluations;
  }

  double totalSeconds() {
    return start.seconds() + stage.seconds();
  }
}
