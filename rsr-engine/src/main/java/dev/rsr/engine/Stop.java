package dev.rsr.engine;

/** Why Stage 1 ended for a threshold. */
public enum Stop {
  /** Fresh samples showed, with 95% confidence, an unclassified probability of at most epsilon. */
  EPSILON,
  /** The threshold has its greatest number of references. */
  MAX_REFERENCES,
  /** The calls of the system function were used up. */
  MAX_EVALUATIONS,
  /** The time was used up. */
  TIME_LIMIT,
  /** The caller cancelled the search. */
  CANCELLED,
  /** The run is a checkpoint, or was saved after a failure. */
  UNFINISHED,
  /** The references came from elsewhere. */
  IMPORTED
}
