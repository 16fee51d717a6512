package dev.rsr.engine.internal.search;

import dev.rsr.engine.Stop;
import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.execution.Work;
import dev.rsr.engine.internal.run.GrowingRun;
import dev.rsr.engine.internal.search.ThresholdSearch.Sparing;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The search of a cheap function, within a budget of work. The budget is an allowance, which lets a
 * small system converge and list its cuts, plus a share of what references can save.
 */
final class BudgetedSearch implements PayingSearch {
  private static final double ALLOWANCE = 0.15 * Work.SECOND;

  /** A system of more levels will hardly converge within the allowance, and so gets less. */
  private static final double LEVELS_FOR_ALLOWANCE = 512;

  /** Proving epsilon is mostly classifying, and has its own allowance where that is enough. */
  private static final double ALLOWANCE_FOR_PROOF = 0.5 * Work.SECOND;

  private static final int BATCHES_IN_A_PROOF = 6;

  /** A smaller job has less use for the proof, and gets that much less for it. */
  private static final double SAMPLES_FOR_PROOF = 1e6;

  /** Epsilon is out of reach past this forecast, which a batch's few open samples make rough. */
  private static final double FORECAST_IN_REACH = 3 * ALLOWANCE_FOR_PROOF;

  private static final double ALLOWANCE_OUT_OF_REACH = ALLOWANCE / 3;

  /** The share of crude Monte Carlo's work that may be risked before anything is saved. */
  private static final double RISKED = 0.05;

  /** The share of the saving so far that may go into saving more. */
  private static final double REINVESTED = 0.5;

  private final Stage stage;
  private final double epsilon;
  private final List<ThresholdSearch> thresholds;

  BudgetedSearch(Stage stage, SearchOptions options) {
    this.stage = stage;
    epsilon = options.epsilon();
    thresholds =
        IntStream.range(0, stage.run().thresholds().size())
            .mapToObj(t -> new ThresholdSearch(stage, options, t, Sparing.SAMPLES))
            .toList();
  }

  @Override
  public void payFor(long first, long samples) {
    for (int t = 0; t < thresholds.size(); t++) {
      GrowingRun.Threshold state = stage.run().threshold(t);
      if (state.stop != Stop.EPSILON) {
        ThresholdSearch search = thresholds.get(t);
        state.stop = Stop.UNFINISHED;
        while (!search.isDone() && affordsNextStep(t, (double) samples)) {
          search.step();
        }
        if (!search.isDone()) {
          state.stop = search.searcher().limitReached().orElse(Stop.MAX_EVALUATIONS);
        }
      }
    }
  }

  private boolean affordsNextStep(int threshold, double samples) {
    ThresholdSearch search = thresholds.get(threshold);
    Searcher searcher = search.searcher();
    double perSample = stage.sampleWork(threshold);
    double crude = samples * Work.settledSample(stage.system(), 1);
    double remaining = samples * Work.settledSample(stage.system(), search.openShare());
    double spent = searcher.work() + search.classifyingWork();

    // Past the allowance, no more goes in than could still come back.
    double matching = samples * Work.matchedSample(stage.known().references(threshold));
    double saved = Math.max(0, crude - remaining - matching);
    double earned = Math.min(RISKED * crude + REINVESTED * saved, 2 * remaining);
    boolean converges = mayConverge(search);
    double allowance =
        (converges ? ALLOWANCE : ALLOWANCE_OUT_OF_REACH)
            * Math.min(1, Math.sqrt(LEVELS_FOR_ALLOWANCE / stage.system().space().levels()));
    double proof = BATCHES_IN_A_PROOF * perSample * Sparing.SAMPLES.confirmingSamples(epsilon);
    double forProof =
        converges && proof <= ALLOWANCE_FOR_PROOF
            ? ALLOWANCE_FOR_PROOF * Math.min(1, samples / SAMPLES_FOR_PROOF)
            : 0;
    double free = Math.min(search.classifyingWork(), forProof / thresholds.size());
    double left = (allowance + earned) / thresholds.size() + free - spent;

    searcher.limitWork(left);
    if (search.classifiesNext()) {
      return search.nextBatch() * perSample <= left + forProof / thresholds.size() - free;
    }
    // A sample may leave every part open, and is only settled once each has a reference.
    int groups = stage.known().groups();
    double leastWork =
        stage.known().size(threshold) < groups ? 2.0 * groups * Work.call(stage.system()) : 0;
    return left > Math.max(leastWork, searcher.typicalWork()) && searcher.affordable(1) > 0;
  }

  /** Halving the open share mostly takes as much classifying again as there has been. */
  private boolean mayConverge(ThresholdSearch search) {
    double forecast = search.classifyingWork() * search.openShare() / epsilon;
    return forecast <= FORECAST_IN_REACH / thresholds.size();
  }
}
