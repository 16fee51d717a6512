package dev.rsr.engine.internal.search;

import dev.rsr.engine.internal.Stage;
import dev.rsr.engine.internal.search.ThresholdSearch.Sparing;
import java.util.List;
import java.util.stream.IntStream;

/** Stage 1 down to epsilon. Thresholds take turns, so that a limit leaves none of them empty. */
public final class Search {
  /** About this many confirming batches' worth of samples go into a threshold's search. */
  private static final int TYPICAL_BATCHES = 8;

  private Search() {}

  /** Returns about how many samples the search of one threshold classifies. */
  public static double expectedSamples(SearchOptions options) {
    return TYPICAL_BATCHES * Sparing.REFERENCES.confirmingSamples(options.epsilon());
  }

  /**
   * Searches until every threshold has stopped.
   *
   * @throws CancellationException if the meter says to stop first
   */
  public static void run(Stage stage, SearchOptions options) {
    List<ThresholdSearch> thresholds =
        IntStream.range(0, stage.run().thresholds().size())
            .mapToObj(t -> new ThresholdSearch(stage, options, t, Sparing.REFERENCES))
            .toList();
    while (!thresholds.stream().allMatch(ThresholdSearch::isDone)) {
      for (ThresholdSearch threshold : thresholds) {
        if (!threshold.isDone()) {
          threshold.step();
        }
        stage.run().checkpointIfDue();
      }
    }
  }
}
