package dev.rsr.kernels;

/** How many samples got each verdict at each threshold. */
public final class Tally {
  private final long samples;
  private final long[] lower;
  private final long[] upper;
  private final long[] levels;
  private final long[][] lowerLevels;

  Tally(long samples, long[] lower, long[] upper, long[] levels, long[][] lowerLevels) {
    this.samples = samples;
    this.lower = lower;
    this.upper = upper;
    this.levels = levels;
    this.lowerLevels = lowerLevels;
  }

  /** Returns the number of samples. */
  public long samples() {
    return samples;
  }

  /** Returns the number of samples with a verdict at a threshold. */
  public long count(int threshold, Verdict verdict) {
    return switch (verdict) {
      case LOWER -> lower[threshold];
      case UPPER -> upper[threshold];
      case UNCLASSIFIED -> samples - lower[threshold] - upper[threshold];
    };
  }

  /**
   * Returns, for each {@linkplain StateSpace level}, how many samples have its bit set. The array
   * is empty unless levels were counted.
   */
  public long[] levelCounts() {
    return levels.clone();
  }

  /** Returns {@link #levelCounts} over just the samples that are lower at a threshold. */
  public long[] lowerLevelCounts(int threshold) {
    return lowerLevels[threshold].clone();
  }
}
