package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.DrawPlan.WORD_STEP;
import static dev.rsr.kernels.internal.DrawPlan.mix;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.DrawPlan;

/** The hot loops in plain Java, four words at a time so that the sums stay in registers. */
class ScalarLoops implements Loops {
  @Override
  public int planeCycles() {
    return 12;
  }

  @Override
  public void toss(DrawPlan plan, int coin, long counter, long[] out, int at) {
    for (int w = 0; w < BLOCK_WORDS; w++) {
      out[at + w] = tossWord(plan, coin, counter + w * WORD_STEP);
    }
  }

  /**
   * As {@link DrawPlan#toss}, but throws a coin's usual number of darts, idle ones included, so
   * that no branch waits for a random number. The rare word with more darts is tossed again.
   */
  static long tossWord(DrawPlan plan, int coin, long counter) {
    long[] tails = plan.tails;
    int dart = plan.tableStarts[coin];
    int last = dart + plan.usualDarts[coin];
    long uniform = mix(counter) >>> 1;
    long hits = 0;
    for (long aimCounter = counter; dart < last; ) {
      aimCounter += DrawPlan.AIM_STEP;
      long aim = mix(aimCounter);
      for (int end = Math.min(last, dart + DrawPlan.DARTS_PER_AIM); dart < end; dart++) {
        // The difference's sign bit is 1 while the word still has a dart.
        hits |= (uniform - tails[dart]) >>> 63 << aim;
        aim >>>= 6;
      }
    }
    return uniform < tails[last] ? plan.toss(coin, counter) : hits ^ plan.flips[coin];
  }

  @Override
  public void siftUpper(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    sift(planes, steps, from, to, open, at, -1L);
  }

  @Override
  public void siftLower(long[] planes, int[] steps, int from, int to, long[] open, int at) {
    sift(planes, steps, from, to, open, at, 0);
  }

  private static void sift(
      long[] planes, int[] steps, int from, int to, long[] open, int at, long flip) {
    for (int w = 0; w < BLOCK_WORDS; w += 4) {
      int o = at + w;
      int i = from;
      while (i < to && (open[o] | open[o + 1] | open[o + 2] | open[o + 3]) != 0) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int plane = steps[i++]; plane >= 0; plane = steps[i++]) {
          a |= planes[plane + w] ^ flip;
          b |= planes[plane + w + 1] ^ flip;
          c |= planes[plane + w + 2] ^ flip;
          d |= planes[plane + w + 3] ^ flip;
        }
        open[o] &= a;
        open[o + 1] &= b;
        open[o + 2] &= c;
        open[o + 3] &= d;
      }
    }
  }

  @Override
  public int keepBlocked(long[] tile, RowLists lists, int[] chosen, int count) {
    int kept = 0;
    for (int q = 0; q < count; q++) {
      int list = chosen[q];
      long unblocked =
          unblocked(tile, lists.rows, lists.starts[list], lists.endWithin(list, tile.length));
      chosen[q] = chosen[kept];
      chosen[kept] = list;
      kept += 1 - (int) ((unblocked | -unblocked) >>> 63);
    }
    return kept;
  }

  /** Calls the loops behind {@link #keepBlocked} with nothing to do, for a {@link Rehearsal}. */
  void idle(RowLists lists) {}

  /** Returns 0 unless row 0 of a tile and the rows at these offsets leave a zero bit. */
  long unblocked(long[] tile, int[] rows, int from, int to) {
    for (int w = 0; w < BLOCK_WORDS; w += 4) {
      long a = tile[w];
      long b = tile[w + 1];
      long c = tile[w + 2];
      long d = tile[w + 3];
      for (int i = from; i < to && (a & b & c & d) != -1L; i++) {
        int row = rows[i] + w;
        a |= tile[row];
        b |= tile[row + 1];
        c |= tile[row + 2];
        d |= tile[row + 3];
      }
      if ((a & b & c & d) != -1L) {
        return 1;
      }
    }
    return 0;
  }

  @Override
  public final void transpose(long[] planes, int at) {
    // Swaps the off-diagonal quarters of ever smaller squares.
    long mask = 0xffffffffL;
    for (int half = 32; half > 0; half >>= 1, mask ^= mask << half) {
      for (int square = 0; square < Long.SIZE; square += 2 * half) {
        swapQuarters(planes, at + square * BLOCK_WORDS, half, mask);
      }
    }
  }

  /** Swaps the high bits of {@code half} planes with the low bits of the next {@code half}. */
  void swapQuarters(long[] planes, int at, int half, long mask) {
    int distance = half * BLOCK_WORDS;
    for (int i = at; i < at + distance; i++) {
      long difference = ((planes[i] >>> half) ^ planes[i + distance]) & mask;
      planes[i] ^= difference << half;
      planes[i + distance] ^= difference;
    }
  }

  @Override
  public void countOnes(long[] planes, long[] mask, int at, long[] counts) {
    for (int w = 0; w < BLOCK_WORDS; w += 4) {
      long a = mask[at + w];
      long b = mask[at + w + 1];
      long c = mask[at + w + 2];
      long d = mask[at + w + 3];
      for (int level = 0; level < counts.length && (a | b | c | d) != 0; level++) {
        int plane = level * BLOCK_WORDS + w;
        counts[level] +=
            Long.bitCount(planes[plane] & a)
                + Long.bitCount(planes[plane + 1] & b)
                + Long.bitCount(planes[plane + 2] & c)
                + (long) Long.bitCount(planes[plane + 3] & d);
      }
    }
  }
}
