package dev.rsr.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A lower reference by name: a way for the system to be at or below a threshold.
 *
 * @param atMost the highest state of each component that takes part
 * @param probability the exact probability of all these conditions together, or NaN under the
 *     user's own sampler
 */
public record Cut(Map<String, Integer> atMost, double probability) {
  /** Copies the map, in its order. */
  public Cut {
    atMost = Collections.unmodifiableMap(new LinkedHashMap<>(atMost));
  }
}
