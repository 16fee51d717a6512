package dev.rsr.kernels;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A joint distribution that the kernels can draw from: independent components, or a weighted
 * mixture of scenarios within each of which the components are independent.
 *
 * <p>Probabilities and weights must sum to 1 within 1e-6, and are then scaled to sum to 1. Drawing
 * takes time in proportion to the number of scenarios.
 */
public final class Distribution implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double SUM_TOLERANCE = 1e-6;

  private final StateSpace space;
  private final double[] weights;
  private final double[][][] probabilities;

  private Distribution(double[] weights, double[][][] scenarios) {
    if (weights.length != scenarios.length) {
      throw new IllegalArgumentException(
          weights.length + " weights for " + scenarios.length + " scenarios");
    }
    this.weights = normalised(weights, "the scenario weights");
    space = spaceOf(scenarios[0]);
    probabilities = new double[scenarios.length][space.components()][];
    for (int s = 0; s < scenarios.length; s++) {
      if (!spaceOf(scenarios[s]).equals(space)) {
        throw new IllegalArgumentException(
            "scenario " + s + " has other components or states than scenario 0");
      }
      String scenario = scenarios.length > 1 ? " in scenario " + s : "";
      for (int c = 0; c < space.components(); c++) {
        probabilities[s][c] =
            normalised(scenarios[s][c], "the probabilities of component " + c + scenario);
      }
    }
  }

  /** Returns independent two-state components with these probabilities of state 0. */
  public static Distribution binary(double... failureProbabilities) {
    return independent(
        Arrays.stream(failureProbabilities)
            .mapToObj(p -> new double[] {p, 1 - p})
            .toArray(double[][]::new));
  }

  /** Returns independent components, from {@code probabilities[component][state]}. */
  public static Distribution independent(double[][] probabilities) {
    return new Distribution(new double[] {1}, new double[][][] {probabilities});
  }

  /** Returns a mixture, from {@code probabilities[scenario][component][state]}. */
  public static Distribution mixture(double[] weights, double[][][] probabilities) {
    return new Distribution(weights, probabilities);
  }

  /** Returns the components' state counts. */
  public StateSpace space() {
    return space;
  }

  /** Returns the number of scenarios, which is 1 for independent components. */
  public int scenarios() {
    return weights.length;
  }

  /** Returns the probability of a scenario. */
  public double weight(int scenario) {
    return weights[scenario];
  }

  /** Returns the probability of a component's state within a scenario. */
  public double probability(int scenario, int component, int state) {
    return probabilities[scenario][component][state];
  }

  private static StateSpace spaceOf(double[][] components) {
    return StateSpace.of(Arrays.stream(components).mapToInt(states -> states.length).toArray());
  }

  private static double[] normalised(double[] values, String what) {
    double sum = 0;
    for (double value : values) {
      if (!(value >= 0 && value <= 1 + SUM_TOLERANCE)) {
        throw new IllegalArgumentException(what + " must lie between 0 and 1, but one is " + value);
      }
      sum += value;
    }
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new IllegalArgumentException(what + " sum to " + sum + ", not 1");
    }
    double total = sum;
    return Arrays.stream(values).map(value -> value / total).toArray();
  }
}
