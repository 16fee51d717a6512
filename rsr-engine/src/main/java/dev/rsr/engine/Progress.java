package dev.rsr.engine;

/** News for a {@linkplain Analysis#listener listener}. */
public sealed interface Progress {
  /**
   * Stage 1 has moved on.
   *
   * @param threshold the threshold that moved
   * @param latest its present counts, with the shares that were last measured
   */
  record Search(int threshold, Convergence latest) implements Progress {}

  /**
   * Stage 2 has moved on.
   *
   * @param samples the samples counted so far
   * @param planned the samples now expected, which a target precision may raise
   */
  record Estimate(long samples, long planned) implements Progress {}
}
