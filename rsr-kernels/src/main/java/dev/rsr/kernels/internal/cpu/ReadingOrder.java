package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.Reading;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Orders a set greedily by usefulness: next comes the reference that matches the most of some trial
 * samples that the earlier ones leave open. Verdicts do not depend on the order.
 */
final class ReadingOrder {
  static final int TRIAL_BLOCKS = 16;

  private static final long LEAST_SAMPLES = 1L << 21;

  /** Copying a reference costs what a better order saves on about this many samples. */
  private static final long SAMPLES_PER_REFERENCE = 64;

  private static final int LEAST_REFERENCES = 5;

  /** Trial samples say little about more references than this, and most of them go to tiles. */
  private static final int MOST_REFERENCES = 2048;

  private static final int MOST_STEPS = 1 << 18;

  private ReadingOrder() {}

  /** Returns the samples that a set must meet unchanged before any new order repays itself. */
  static long repayingSamples(ReferenceSet set) {
    return Math.max(LEAST_SAMPLES, SAMPLES_PER_REFERENCE * set.size());
  }

  static boolean suits(ReferenceSet set) {
    return set.size() >= LEAST_REFERENCES
        && set.size() <= MOST_REFERENCES
        && set.stepsBefore(set.size()) <= MOST_STEPS;
  }

  /** Returns a copy with the most useful references first. */
  static Reading.Form of(ReferenceSet set, Loops loops, IntFunction<Block> trials) {
    long[][] missed = new long[set.size()][TRIAL_BLOCKS * BLOCK_WORDS];
    for (long[] mask : missed) {
      Arrays.fill(mask, -1L);
    }
    for (int b = 0; b < TRIAL_BLOCKS; b++) {
      Block block = trials.apply(b);
      for (int r = 0; r < missed.length; r++) {
        Matcher.sift(loops, set, block, r, r + 1, missed[r], b * BLOCK_WORDS);
      }
    }
    long[] open = new long[TRIAL_BLOCKS * BLOCK_WORDS];
    Arrays.fill(open, -1L);
    // A gain only falls, so an old one bounds it. Those that are placed have -1.
    int[] gains = new int[missed.length];
    Arrays.fill(gains, Integer.MAX_VALUE);
    int[] order = new int[missed.length];
    for (int place = 0; place < order.length; place++) {
      int best = -1;
      for (int r = 0, most = -1; r < gains.length; r++) {
        if (gains[r] > most) {
          gains[r] = gains[r] == 0 ? 0 : gain(open, missed[r]);
          best = gains[r] > most ? r : best;
          most = gains[best];
        }
      }
      order[place] = best;
      gains[best] = -1;
      for (int w = 0; w < open.length; w++) {
        open[w] &= missed[best][w];
      }
    }
    return new Reading.Form(set.inOrder(order));
  }

  private static int gain(long[] open, long[] missed) {
    int gain = 0;
    for (int w = 0; w < open.length; w++) {
      gain += Long.bitCount(open[w] & ~missed[w]);
    }
    return gain;
  }
}
