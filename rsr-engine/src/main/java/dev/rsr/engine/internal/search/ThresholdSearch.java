package dev.rsr.engine.internal.search;

import dev.rsr.engine.Stop;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.known.Sides;
import dev.rsr.engine.internal.run.GrowingRun;
import dev.rsr.engine.internal.sampling.Binomial;
import dev.rsr.engine.internal.sampling.Streams;
import dev.rsr.kernels.References;
import dev.rsr.kernels.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The search of one threshold. It classifies a batch of fresh samples, then searches from the open
 * ones in rounds until none is left. Every size here follows from counts alone, never from the
 * workers, so that the references do not depend on them.
 */
final class ThresholdSearch {
  /** What the end of a search is sparing with. */
  enum Sparing {
    /** Stops just below epsilon, which takes large batches to prove. */
    REFERENCES(40, 0.5),
    /** Searches from every open sample, and so gets far enough below epsilon for a short proof. */
    SAMPLES(16, 0);

    private final double confirmingCount;
    private final double toleratedShare;

    Sparing(double confirmingCount, double toleratedShare) {
      this.confirmingCount = confirmingCount;
      this.toleratedShare = toleratedShare;
    }

    double confirmingSamples(double epsilon) {
      return confirmingCount / epsilon;
    }
  }

  private static final double CONFIRMING_RISK = 0.05;
  private static final int LEAST_OPEN_PER_BATCH = 32;

  private final Stage stage;
  private final double epsilon;
  private final Sparing sparing;
  private final int threshold;
  private final GrowingRun.Threshold state;
  private final Searcher searcher;
  private final Deque<Start> open = new ArrayDeque<>();

  /** Flat references found since the batch was drawn: only they can cover its open samples. */
  private References recent;

  private double openShare = 1;
  private boolean lastBatchMetEpsilon;
  private double classifyingWork;

  ThresholdSearch(Stage stage, SearchOptions options, int threshold, Sparing sparing) {
    this.sparing = sparing;
    this.stage = stage;
    this.threshold = threshold;
    epsilon = options.epsilon();
    searcher = new Searcher(stage, options, threshold);
    state = stage.run().threshold(threshold);
    recent = References.create(stage.system().space());
  }

  boolean isDone() {
    return state.stop != Stop.UNFINISHED;
  }

  Searcher searcher() {
    return searcher;
  }

  double openShare() {
    return openShare;
  }

  double classifyingWork() {
    return classifyingWork;
  }

  boolean classifiesNext() {
    return open.isEmpty() || searcher.limitReached().isPresent();
  }

  /** Returns the samples of the next batch. */
  long nextBatch() {
    long confirming = Streams.wholeBlocks(sparing.confirmingSamples(epsilon));
    return Math.min(confirming, Streams.wholeBlocks(wantedOpen() / openShare));
  }

  /** Classifies one batch, or runs one round. */
  void step() {
    Optional<Stop> limit = searcher.limitReached();
    if (classifiesNext()) {
      // At a limit too, so that the history ends at the references as they are.
      classifyBatch();
      state.stop = isDone() ? state.stop : limit.orElse(Stop.UNFINISHED);
    } else {
      runRound();
    }
    stage.run().report(stage.meter(), threshold);
  }

  private int wantedOpen() {
    return Math.max(LEAST_OPEN_PER_BATCH, 2 * searcher.naturalWidth());
  }

  private void classifyBatch() {
    long samples = nextBatch();
    open.clear();
    long unclassified =
        new Scan(threshold, Streams.search(threshold), state.nextSample, 0, wantedOpen(), false)
            .run(stage, samples, open);
    state.nextSample += samples;
    classifyingWork += samples * stage.sampleWork(threshold);
    recent = References.create(recent.space());
    double total = (double) samples;
    openShare = (unclassified + 1) / total;

    // One batch proposes the stop, and a second, fresh one must prove it.
    if (lastBatchMetEpsilon
        && Binomial.upperBound(unclassified, samples, CONFIRMING_RISK) <= epsilon) {
      state.stop = Stop.EPSILON;
    }
    lastBatchMetEpsilon = unclassified <= epsilon * total;

    long tolerated = (long) (epsilon * total * sparing.toleratedShare);
    while (!open.isEmpty() && open.size() > unclassified - tolerated) {
      open.removeLast();
    }
  }

  private void runRound() {
    boolean flat = stage.known().groups() == 1;
    References covering = flat ? recent : stage.known().references(threshold);
    List<Start> starts = new ArrayList<>();
    int width = searcher.affordable(searcher.naturalWidth());
    while (starts.size() < width && !open.isEmpty()) {
      Start sample = open.remove();
      if (covering.classify(sample.row()) == Verdict.UNCLASSIFIED) {
        starts.add(sample);
      }
    }
    for (Found found : searcher.runRound(starts)) {
      if (flat && !open.isEmpty()) {
        Sides.add(recent, found.side(), found.row());
      }
    }
  }
}
