package dev.rsr.engine;

/** How Stage 1 turns an unclassified sample into a reference. */
public enum BoundarySearch {
  /**
   * Moves components in random order, in groups that double on success and are bisected on failure.
   * A system's {@linkplain Evaluator#lowerToBoundary own search} takes its place where offered.
   */
  GROUPED,
  /** Moves one component by one state at a time, in random order: the paper's search. */
  COMPONENTWISE,
  /** Keeps the sample itself, which rarely classifies any other. For comparison. */
  NONE
}
