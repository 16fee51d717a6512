package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.SampleRange;
import dev.rsr.kernels.SampleSource;
import dev.rsr.kernels.internal.Reading;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Orders a set greedily by usefulness: next comes the reference that matches the most of some trial
 * samples that the earlier ones leave open, for the fewest new planes. Verdicts do not depend on
 * the order.
 */
final class ReadingOrder {
  static final int TRIAL_BLOCKS = 16;

  /** So few references can afford a longer trial, which puts the rarely useful in order too. */
  private static final int FEW_REFERENCES = 128;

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
  static Reading.Form of(
      ReferenceSet set, SampleSource samples, Loops loops, IntFunction<Block> trials) {
    int wanted = set.size() <= FEW_REFERENCES ? 4 * TRIAL_BLOCKS : TRIAL_BLOCKS;
    int blocks = (int) Math.min(wanted, samples.count() / BLOCK_SAMPLES);
    long[][] missed = new long[set.size()][blocks * BLOCK_WORDS];
    for (long[] mask : missed) {
      Arrays.fill(mask, -1L);
    }
    for (int b = 0; b < blocks; b++) {
      Block block = trials.apply(b);
      for (int r = 0; r < missed.length; r++) {
        Matcher.sift(loops, set, block, r, r + 1, missed[r], b * BLOCK_WORDS);
      }
    }
    Prices prices = new Prices(set, samples instanceof SampleRange);
    return new Reading.Form(set.inOrder(greedily(missed, prices)));
  }

  private static int[] greedily(long[][] missed, Prices prices) {
    long[] open = new long[missed[0].length];
    Arrays.fill(open, -1L);
    // A gain only falls, so an old one bounds it. Those that are placed have -1.
    int[] gains = new int[missed.length];
    Arrays.fill(gains, Integer.MAX_VALUE);
    int[] order = new int[missed.length];
    for (int place = 0; place < order.length; place++) {
      int best = -1;
      double most = -1;
      for (int r = 0; r < gains.length; r++) {
        if (gains[r] >= 0 && gains[r] > most * prices.of(r)) {
          gains[r] = gains[r] == 0 ? 0 : gain(open, missed[r]);
          if (gains[r] > most * prices.of(r)) {
            best = r;
            most = (double) gains[r] / prices.of(r);
          }
        }
      }
      order[place] = best;
      gains[best] = -1;
      prices.place(best);
      for (int w = 0; w < open.length; w++) {
        open[w] &= missed[best][w];
      }
    }
    return order;
  }

  private static int gain(long[] open, long[] missed) {
    int gain = 0;
    for (int w = 0; w < open.length; w++) {
      gain += Long.bitCount(open[w] & ~missed[w]);
    }
    return gain;
  }

  /** A reference costs 1, and 1 more for each plane that it would be the first to draw. */
  private static final class Prices {
    private final ReferenceSet set;
    private final boolean[] drawn;
    private final int[] undrawn;

    Prices(ReferenceSet set, boolean drawing) {
      this.set = set;
      drawn = new boolean[set.levelsBefore(set.size())];
      undrawn = new int[set.size()];
      Arrays.fill(drawn, !drawing);
      for (int r = 0; drawing && r < undrawn.length; r++) {
        for (int n = set.nextNeed(r, 0); n >= 0; n = set.nextNeed(r, n + 1)) {
          undrawn[r]++;
        }
      }
    }

    int of(int reference) {
      return 1 + undrawn[reference];
    }

    void place(int reference) {
      for (int n = set.nextNeed(reference, 0); n >= 0; n = set.nextNeed(reference, n + 1)) {
        for (int r = 0; !drawn[n] && r < undrawn.length; r++) {
          undrawn[r] -= set.nextNeed(r, n) == n ? 1 : 0;
        }
        drawn[n] = true;
      }
    }
  }
}
