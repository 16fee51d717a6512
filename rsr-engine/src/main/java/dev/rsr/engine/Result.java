package dev.rsr.engine;

import dev.rsr.engine.internal.estimate.Estimation;
import java.util.List;

/** What Stage 2 found. */
public final class Result {
  private final Run run;
  private final long seed;
  private final Estimation estimation;
  private final long searchEvaluations;
  private final double searchSeconds;

  Result(Run run, long seed, Estimation estimation, long searchEvaluations, double searchSeconds) {
    this.run = run;
    this.seed = seed;
    this.estimation = estimation;
    this.searchEvaluations = searchEvaluations;
    this.searchSeconds = searchSeconds;
  }

  /**
   * Returns the estimated probability of a system state. State 0 is failure.
   *
   * @throws IllegalStateException if there was no system function, and so only {@link #bounds}
   */
  public double probability(int state) {
    if (states().isEmpty()) {
      throw new IllegalStateException("without a system function there are only bounds");
    }
    return states().get(state).probability();
  }

  /** Returns each system state's estimate, or nothing if there was no system function. */
  public List<StateEstimate> states() {
    return estimation.states();
  }

  /**
   * Returns, for each system state, the bounds that the references alone put on its share of the
   * samples. Sampling error comes on top.
   */
  public List<Interval> bounds() {
    return estimation.bounds();
  }

  /** Returns what the references of each threshold classified. */
  public List<ThresholdEstimate> thresholds() {
    return estimation.thresholds();
  }

  /** Returns the measures by threshold and then component, if they were asked for. */
  public List<Importance> importance() {
    return estimation.importance();
  }

  /** Returns the references that were used, in the order of this analysis's components. */
  public Run run() {
    return run;
  }

  /** Returns the back end that really ran Stage 2. */
  public String backend() {
    return estimation.backend();
  }

  /** Returns the device that really ran Stage 2. */
  public String device() {
    return estimation.device();
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the number of samples, which is how many calls crude Monte Carlo would have made. */
  public long samples() {
    return estimation.samples();
  }

  /** Returns the calls of the function or its parts that Stage 1 made for this result. */
  public long searchEvaluations() {
    return searchEvaluations;
  }

  /** Returns the wall time that Stage 1 took for this result. */
  public double searchSeconds() {
    return searchSeconds;
  }

  /** Returns Stage 2's calls of the function, spot checks included. */
  public long estimateEvaluations() {
    return estimation.evaluations();
  }

  /** Returns Stage 2's wall time. */
  public double estimateSeconds() {
    return estimation.seconds();
  }

  @Override
  public String toString() {
    return states().isEmpty() ? bounds().toString() : states().toString();
  }
}
