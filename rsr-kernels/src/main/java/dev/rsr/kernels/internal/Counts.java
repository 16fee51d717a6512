package dev.rsr.kernels.internal;

/** The sums that a back end adds to, and that become a {@link dev.rsr.kernels.Tally}. */
public final class Counts {
  public final long[] lower;
  public final long[] upper;

  /** Samples with each level's bit set; empty when levels are not counted. */
  public final long[] levels;

  /** The same over the lower samples of each threshold. */
  public final long[][] lowerLevels;

  public Counts(int thresholds, int countedLevels) {
    lower = new long[thresholds];
    upper = new long[thresholds];
    levels = new long[countedLevels];
    lowerLevels = new long[thresholds][countedLevels];
  }
}
