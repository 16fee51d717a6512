package dev.rsr.engine.internal.search;

import dev.rsr.engine.BoundarySearch;
import dev.rsr.engine.Convergence;
import dev.rsr.engine.Progress;
import dev.rsr.engine.Stop;
import dev.rsr.engine.internal.run.RunData;
import dev.rsr.engine.internal.run.Sides;
import dev.rsr.engine.internal.work.Binomial;
import dev.rsr.engine.internal.work.Stage;
import dev.rsr.kernels.References;
import dev.rsr.kernels.Verdict;
import java.nio.LongBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The search of one threshold. It classifies a batch of fresh samples, then searches from the open
 * ones in rounds until none is left. Every size here follows from counts alone, never from the
 * workers, so that the references do not depend on them.
 */
final class ThresholdSearch {
  /** A confirming batch would hold this many open samples at an unclassified share of epsilon. */
  static final double CONFIRMING_COUNT = 40;

  private static final double CONFIRMING_RISK = 0.05;
  private static final int REFERENCES_PER_SEARCH = 6;
  private static final int WIDEST_ROUND = 4096;

  /** Nothing is saved within a round, so the rounds of a costly function are kept short. */
  private static final int WIDEST_COSTLY_ROUND = 128;

  private static final int LEAST_OPEN_PER_BATCH = 32;

  private record Key(int side, LongBuffer row) {}

  private final Search search;
  private final Stage stage;
  private final SearchSettings settings;
  private final int threshold;
  private final References references;
  private final boolean minimal;
  private final List<Convergence> history;
  private final Deque<Scan.Open> open = new ArrayDeque<>();

  /** Flat references found since the batch was drawn: only they can cover its open samples. */
  private References recent;

  private long nextSample;
  private double openShare = 1;
  private boolean lastBatchMetEpsilon;
  private long searches;
  private long searchEvaluations;
  private Stop stop = Stop.UNFINISHED;

  ThresholdSearch(Search search, Stage stage, int threshold, RunData.Threshold start) {
    this.search = search;
    this.stage = stage;
    this.threshold = threshold;
    settings = search.settings();
    references = start.references();
    minimal = (start.minimal() || size() == 0) && settings.method() != BoundarySearch.NONE;
    history = new ArrayList<>(start.history());
    nextSample = start.nextSample();
    recent = References.create(references.space());
  }

  boolean isDone() {
    return stop != Stop.UNFINISHED;
  }

  void end(Stop reason) {
    if (!isDone()) {
      stop = reason;
    }
  }

  void reopen() {
    stop = Stop.UNFINISHED;
  }

  RunData.Threshold state() {
    return new RunData.Threshold(references, stop, minimal, nextSample, List.copyOf(history));
  }

  /** Classifies one batch, or runs one round. */
  void step() {
    boolean full = size() >= settings.maxReferences();
    if (full || search.evaluationsLeft() <= 0) {
      // One more batch, so that the history ends at the references as they are.
      classifyBatch();
      end(full ? Stop.MAX_REFERENCES : Stop.MAX_EVALUATIONS);
    } else if (open.isEmpty()) {
      classifyBatch();
    } else {
      runRound();
    }
    Convergence last = history.getLast();
    Convergence now = point(last.samples(), last.lower(), last.upper(), last.unclassified());
    stage.setting().listener().accept(new Progress.Search(threshold, now));
  }

  private int size() {
    return references.lowerCount() + references.upperCount();
  }

  private int width() {
    int widest = stage.problem().isCostly() ? WIDEST_COSTLY_ROUND : WIDEST_ROUND;
    int natural = Math.min(widest, 2 + size() / REFERENCES_PER_SEARCH);
    return Math.max(natural, stage.setting().searchWidth());
  }

  private void classifyBatch() {
    int wanted = Math.max(LEAST_OPEN_PER_BATCH, 2 * width());
    long confirming = Stage.wholeBlocks(CONFIRMING_COUNT / settings.epsilon());
    long samples = Math.min(confirming, Stage.wholeBlocks(wanted / openShare));
    long[] classified = new long[2];
    open.clear();
    for (long done = 0; done < samples; done += stage.waveSamples()) {
      if (done > 0) {
        search.checkpointIfDue();
      }
      stage.runRange(
          nextSample + done,
          Math.min(stage.waveSamples(), samples - done),
          (first, count) -> new Scan(threshold, first, count, wanted),
          search::mustStop,
          outcome -> {
            classified[0] += outcome.lower();
            classified[1] += outcome.upper();
            outcome.open().stream().limit(wanted - open.size()).forEach(open::add);
          });
    }
    nextSample += samples;
    recent = References.create(references.space());
    long unclassified = samples - classified[0] - classified[1];
    double total = (double) samples;
    history.add(point(samples, classified[0] / total, classified[1] / total, unclassified / total));
    openShare = (unclassified + 1) / total;

    // One batch proposes the stop, and a second, fresh one must prove it.
    if (lastBatchMetEpsilon
        && Binomial.upperBound(unclassified, samples, CONFIRMING_RISK) <= settings.epsilon()) {
      end(Stop.EPSILON);
    }
    lastBatchMetEpsilon = unclassified <= settings.epsilon() * total;

    // Searching from every open sample would overshoot epsilon, at the cost of references.
    long tolerated = (long) (settings.epsilon() * total / 2);
    while (!open.isEmpty() && open.size() > unclassified - tolerated) {
      open.removeLast();
    }
  }

  private void runRound() {
    long left = search.evaluationsLeft();
    long typicalCost = searches == 0 ? references.space().levels() : searchEvaluations / searches;
    int affordable = Math.clamp(left / (2 * typicalCost + 1), 1, width());
    int width = Math.min(affordable, settings.maxReferences() - size());
    boolean factored = search.isFactored();
    References covering = references.groups() > 1 ? references : recent;
    List<Descent> descents = new ArrayList<>();
    while (descents.size() < width && !open.isEmpty()) {
      Scan.Open sample = open.remove();
      if (covering.classify(sample.row()) == Verdict.UNCLASSIFIED) {
        descents.add(
            new Descent(threshold, sample.position(), factored, settings.method(), left / width));
      }
    }
    // A search starts from an open sample, so it can only repeat a reference of its own round.
    Set<Key> seen = new HashSet<>();
    stage.run(descents, search::mustStop, outcome -> merge(outcome, seen));
  }

  private void merge(Descent.Outcome outcome, Set<Key> seen) {
    searches++;
    searchEvaluations += outcome.evaluations();
    search.spend(outcome.evaluations());
    outcome.calls().forEach(stage.knowledge()::remember);
    for (Descent.Found found : outcome.found()) {
      if (size() < settings.maxReferences()
          && seen.add(new Key(found.side(), LongBuffer.wrap(found.row())))) {
        Sides.add(references, found.side(), found.row());
        if (references.groups() == 1) {
          Sides.add(recent, found.side(), found.row());
        }
      }
    }
  }

  private Convergence point(long samples, double lower, double upper, double unclassified) {
    return new Convergence(
        references.lowerCount(),
        references.upperCount(),
        samples,
        lower,
        upper,
        unclassified,
        search.totalEvaluations(),
        search.totalSeconds());
  }
}
