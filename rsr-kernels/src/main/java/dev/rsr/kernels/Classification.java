package dev.rsr.kernels;

import java.util.Arrays;
import java.util.Objects;

/** The verdict on each of a number of samples, as masks, indices or counts. */
public final class Classification {
  private final int samples;
  private final long[] lower;
  private final long[] upper;

  Classification(int samples, long[] lower, long[] upper) {
    this.samples = samples;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the verdict on one sample. */
  public Verdict verdict(int index) {
    int word = Objects.checkIndex(index, samples) >>> 6;
    if ((lower[word] >>> index & 1) != 0) {
      return Verdict.LOWER;
    }
    return (upper[word] >>> index & 1) != 0 ? Verdict.UPPER : Verdict.UNCLASSIFIED;
  }

  /** Returns a new mask in which bit {@code i % 64} of word {@code i / 64} stands for sample i. */
  public long[] mask(Verdict verdict) {
    long[] mask = new long[Math.ceilDiv(samples, Long.SIZE)];
    Arrays.setAll(mask, w -> word(verdict, w));
    return mask;
  }

  /** Returns the samples with a verdict, in ascending order. */
  public int[] indices(Verdict verdict) {
    int[] indices = new int[count(verdict)];
    for (int w = 0, found = 0; found < indices.length; w++) {
      for (long bits = word(verdict, w); bits != 0; bits &= bits - 1) {
        indices[found++] = w * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return indices;
  }

  /** Returns the number of samples with a verdict. */
  public int count(Verdict verdict) {
    int count = 0;
    for (int w = 0; w < Math.ceilDiv(samples, Long.SIZE); w++) {
      count += Long.bitCount(word(verdict, w));
    }
    return count;
  }

  private long word(Verdict verdict, int w) {
    int left = samples - w * Long.SIZE;
    long present = left >= Long.SIZE ? -1L : (1L << left) - 1;
    return present
        & switch (verdict) {
          case LOWER -> lower[w];
          case UPPER -> upper[w];
          case UNCLASSIFIED -> ~(lower[w] | upper[w]);
        };
  }
}
