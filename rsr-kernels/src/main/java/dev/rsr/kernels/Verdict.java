package dev.rsr.kernels;

/** What the references of one threshold say of a sample. */
public enum Verdict {
  /** The sample is at most some lower reference. This takes precedence over {@link #UPPER}. */
  LOWER,
  /** The sample is at least some upper reference of every group. */
  UPPER,
  /** The references do not decide. */
  UNCLASSIFIED
}
