package dev.rsr.models.io.formats;

import dev.rsr.engine.Components;
import dev.rsr.models.io.text.Place;
import java.util.Map;

/**
 * Components, with what else their file says of them.
 *
 * @param capacityRatios for the components that have any, the ratio of each state
 */
public record Probabilities(
    Place source, Components components, Map<String, double[]> capacityRatios) {
  /** Returns a value that must be a probability. */
  static double checked(double value, Place place) {
    if (!(value >= 0 && value <= 1)) {
      throw place.error(
          "a probability lies between 0 and 1, but this is "
              + value
              + (value > 1 && value <= 100 ? "; write a percentage with its % sign" : ""));
    }
    return value;
  }
}
