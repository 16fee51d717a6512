package dev.rsr.bench.baseline;

import dev.rsr.kernels.References;
import dev.rsr.kernels.Samples;
import java.util.function.IntFunction;

/**
 * The paper's test on packed rows: {@code sample & ~reference == 0}, left at the first word that
 * fails and the first reference that holds. All rows are packed beforehand into flat arrays.
 */
public final class RowMajor {
  /** How many samples are lower, and how many upper. */
  public record Counts(long lower, long upper) {}

  private final int words;
  private final long[] samples;
  private final long[] lower;
  private final long[] upper;

  /** Packs samples and flat references. */
  public RowMajor(Samples samples, References references) {
    words = references.space().words();
    this.samples = flatten((int) samples.count(), samples::row);
    lower = flatten(references.lowerCount(), references::lower);
    upper = flatten(references.upperCount(), i -> references.upper(0, i));
  }

  public Counts count() {
    long lowerCount = 0;
    long upperCount = 0;
    for (int sample = 0; sample < samples.length; sample += words) {
      if (isLower(sample)) {
        lowerCount++;
      } else if (isUpper(sample)) {
        upperCount++;
      }
    }
    return new Counts(lowerCount, upperCount);
  }

  private boolean isLower(int sample) {
    for (int reference = 0; reference < lower.length; reference += words) {
      if (isSubset(samples, sample, lower, reference)) {
        return true;
      }
    }
    return false;
  }

  private boolean isUpper(int sample) {
    for (int reference = 0; reference < upper.length; reference += words) {
      if (isSubset(upper, reference, samples, sample)) {
        return true;
      }
    }
    return false;
  }

  private boolean isSubset(long[] small, int smallAt, long[] large, int largeAt) {
    // Most tests end at the first word, and so are spared the loop's set-up.
    if ((small[smallAt] & ~large[largeAt]) != 0) {
      return false;
    }
    for (int w = 1; w < words; w++) {
      if ((small[smallAt + w] & ~large[largeAt + w]) != 0) {
        return false;
      }
    }
    return true;
  }

  private long[] flatten(int count, IntFunction<long[]> rows) {
    long[] flat = new long[count * words];
    for (int i = 0; i < count; i++) {
      System.arraycopy(rows.apply(i), 0, flat, i * words, words);
    }
    return flat;
  }
}
