package dev.rsr.engine;

import java.io.Serializable;
import java.util.random.RandomGenerator;

/** The user's own joint distribution of component states. Several threads call it at once. */
@FunctionalInterface
public interface Sampler extends Serializable {
  /**
   * Draws one sample.
   *
   * @param random this sample's own generator; use no other, because the engine draws a sample
   *     again where it needs it
   * @param componentStates receives the state of every component
   */
  void draw(RandomGenerator random, int[] componentStates);
}
