package dev.rsr.engine;

import java.util.List;

/**
 * How much one component matters to the event F: S &le; threshold. "Worst" is the component's state
 * 0 and "best" its highest. Among dependent components, a conditional probability includes what a
 * component's state reveals about the others.
 *
 * @param component the component's name
 * @param threshold the threshold of the event
 * @param stateSamples how many samples had each of the component's states
 * @param conditional P(F | state) for each state; NaN for a state that was never sampled
 * @param birnbaum P(F | worst) - P(F | best)
 * @param fussellVesely 1 - P(F | best) / P(F)
 * @param riskAchievement P(F | worst) / P(F)
 * @param riskReduction P(F) / P(F | best)
 */
public record Importance(
    String component,
    int threshold,
    List<Long> stateSamples,
    List<Measure> conditional,
    Measure birnbaum,
    Measure fussellVesely,
    Measure riskAchievement,
    Measure riskReduction) {
  /** Copies the lists. */
  public Importance {
    stateSamples = List.copyOf(stateSamples);
    conditional = List.copyOf(conditional);
  }
}
