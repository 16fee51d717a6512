package dev.rsr.kernels.internal.device;

import static dev.rsr.kernels.internal.DrawPlan.AIM_STEP;
import static dev.rsr.kernels.internal.DrawPlan.DARTS_PER_AIM;
import static dev.rsr.kernels.internal.DrawPlan.MIX_1;
import static dev.rsr.kernels.internal.DrawPlan.MIX_2;
import static dev.rsr.kernels.internal.DrawPlan.WORD_STEP;

/**
 * The device kernels in Java, one work item a call. TornadoVM compiles them, and {@code steps.cl}
 * is their twin in OpenCL C.
 *
 * <p>The memory {@code m} starts with <em>planes</em> of one bit for each sample: the levels, then
 * masks. They lie in blocks of 16 words as in {@code PlaneSamples}, so neighbouring items touch
 * neighbouring words. The arguments {@code a} start with the range of items, the number of samples
 * and the words in a block. No step needs atomics, barriers or local memory.
 *
 * <p>TornadoVM 5.2 miscompiles {@code break} and {@code >>>} without a word, and refuses {@code
 * numberOfTrailingZeros}. None of them may appear here.
 */
public final class Steps {
  /** The length of every launch's arguments. */
  public static final int ARGUMENTS = 12;

  /** In place of a plane that is not used. */
  static final int NONE = -1;

  /** The words that a tile has for each level, and so the items that share a sample in a scan. */
  public static final int TILE_WORDS = 32;

  /** The words of a mask that share one partial sum when its samples are listed. */
  public static final int CHUNK_WORDS = 64;

  private static final int SAMPLES = 2;
  private static final int STRIDE = 3;

  private Steps() {}

  /** Draws one word of one component's planes, from a {@link DrawTable}. */
  public static void draw(long[] m, long[] a, int item) {
    int table = (int) a[4];
    int scenarios = (int) a[5];
    int levels = (int) a[6];
    int coins = table + (int) a[7];
    int words = words(a);
    int component = item / words;
    int word = item - component * words;
    long key = a[8];
    long offset = (a[9] + word) * WORD_STEP;
    int base = base(a, word);
    int first = (int) m[table + component];
    int end = (int) m[table + component + 1];
    for (int level = first; level < end; level++) {
      m[base + level * 16] = 0;
    }
    long unassigned = -1L;
    for (int s = 0; s < scenarios && unassigned != 0; s++) {
      int firstCoin = coins + 3 * s * (levels + 1);
      long higher = unassigned & toss(m, table, firstCoin + 3 * levels, key, offset);
      unassigned &= ~higher;
      for (int level = first; level < end && higher != 0; level++) {
        higher &= toss(m, table, firstCoin + 3 * level, key, offset);
        m[base + level * 16] |= higher;
      }
    }
  }

  /**
   * Finds, in one word of candidates, the samples that fit a reference of every group of a sliced
   * page. They go to {@code out}, joined by those of {@code kept}, and the others to {@code
   * missed}.
   */
  public static void match(long[] m, long[] a, int word) {
    int at = (int) a[4];
    long flip = a[5];
    int base = base(a, word);
    long candidates = present(a, word) & plane(m, base, a[6], -1L) & ~plane(m, base, a[7], 0);
    long kept = plane(m, base, a[8], 0);
    long alive = candidates;
    int end = at + (int) m[at];
    at++;
    while (at < end && alive != 0) {
      int groupEnd = at + (int) m[at];
      long missing = alive;
      int reference = at + 1;
      while (reference < groupEnd && missing != 0) {
        int referenceEnd = reference + (int) m[reference];
        long fit = missing;
        for (int need = reference + 1; need < referenceEnd && fit != 0; need++) {
          fit &= m[base + (int) m[need] * 16] ^ flip;
        }
        missing &= ~fit;
        reference = referenceEnd;
      }
      alive &= ~missing;
      at = groupEnd;
    }
    m[base + (int) a[9] * 16] = kept | alive;
    m[base + (int) a[10] * 16] = candidates & ~alive;
  }

  /** Marks, in one word, the samples that some pair of lower and upper masks leaves open. */
  public static void open(long[] m, long[] a, int word) {
    int firstMask = (int) a[4];
    int thresholds = (int) a[5];
    int base = base(a, word);
    long decided = -1L;
    for (int t = 0; t < thresholds; t++) {
      int lower = base + (firstMask + 2 * t) * 16;
      decided &= m[lower] | m[lower + 16];
    }
    m[base + (int) a[6] * 16] = present(a, word) & ~decided;
  }

  /** Counts the bits of one plane, within a mask, in the words that fall to one lane. */
  public static void count(long[] m, long[] a, int item) {
    int lanes = (int) a[6];
    int step = (int) a[9];
    int plane = item / lanes;
    int first = (item - plane * lanes) * (int) a[7];
    int end = Math.min(first + (int) a[8], words(a));
    int offset = ((int) a[4] + plane) * 16;
    int sum = 0;
    for (int word = first; word < end; word += step) {
      int base = base(a, word);
      sum += Long.bitCount(m[base + offset] & present(a, word) & plane(m, base, a[5], -1L));
    }
    m[(int) a[10] + item] = sum;
  }

  /** Starts a record, with its index, for each sample in one word of a mask, in sample order. */
  public static void list(long[] m, long[] a, int word) {
    int mask = (int) a[4] * 16;
    int sums = (int) a[6];
    int recordWords = (int) a[8];
    int base = base(a, word);
    long bits = m[base + mask];
    if (bits != 0) {
      int before = 0;
      for (int chunk = 0; chunk < word / CHUNK_WORDS; chunk++) {
        before += (int) m[sums + chunk];
      }
      for (int earlier = word & -CHUNK_WORDS; earlier < word; earlier++) {
        before += Long.bitCount(m[base(a, earlier) + mask]);
      }
      int record = (int) a[7] + before * recordWords;
      m[base + (int) a[5] * 16] = record;
      for (; bits != 0; bits &= bits - 1) {
        m[record] = word * 64L + lowestBit(bits);
        record += recordWords;
      }
    }
  }

  /** Fills one word of one record with the sample's bits of 64 planes. */
  public static void gather(long[] m, long[] a, int item) {
    int listed = (int) a[6];
    int part = item / listed;
    int record = (int) a[4] + (item - part * listed) * (int) a[5];
    int planes = Math.min((int) a[7] - part * 64, 64);
    long flip = a[8];
    int sample = (int) m[record];
    int first = base(a, sample >> 6) + part * 64 * 16;
    long bits = 0;
    for (int p = 0; p < planes; p++) {
      bits |= (((m[first + p * 16] ^ flip) >> (sample & 63)) & 1L) << p;
    }
    m[record + 1 + part] = bits;
  }

  /**
   * Tests one record against 64 references of a tile, and sets its index to -1 if one fits. The
   * record's bits are the levels that rule out the references that need them. Items of one record
   * may race, but they write the same value and read it only to save work.
   */
  public static void scan(long[] m, long[] a, int item) {
    int lane = item & (TILE_WORDS - 1);
    int record = (int) a[4] + item / TILE_WORDS * (int) a[5];
    int parts = (int) a[6];
    int column = (int) a[7] + lane;
    long fit = firstBits((int) a[8] - lane * 64) & ~(m[record] >> 63);
    for (int part = 0; part < parts && fit != 0; part++) {
      for (long bits = m[record + 1 + part]; bits != 0 && fit != 0; bits &= bits - 1) {
        fit &= ~m[column + (part * 64 + lowestBit(bits)) * TILE_WORDS];
      }
    }
    if (fit != 0) {
      m[record] = -1L;
    }
  }

  /** Moves the samples of one word whose records were marked from one mask to another. */
  public static void merge(long[] m, long[] a, int word) {
    int base = base(a, word);
    int missed = base + (int) a[4] * 16;
    int recordWords = (int) a[7];
    int record = (int) m[base + (int) a[5] * 16];
    long found = 0;
    for (long bits = m[missed]; bits != 0; bits &= bits - 1) {
      found |= bits & -bits & (m[record] >> 63);
      record += recordWords;
    }
    m[missed] &= ~found;
    m[base + (int) a[6] * 16] |= found;
  }

  /** Copies one word of a plane to a run of words, which the host can read at once. */
  public static void copy(long[] m, long[] a, int word) {
    m[(int) a[5] + word] = m[base(a, word) + (int) a[4] * 16];
  }

  /** {@code DrawPlan.toss} as one loop. An aim's top 4 bits are unused, so its sign is harmless. */
  private static long toss(long[] m, int table, int coin, long key, long offset) {
    long counter = mix(key ^ m[coin]) + offset;
    long uniform = (mix(counter) >> 1) & Long.MAX_VALUE;
    long hits = 0;
    long aim = 0;
    int darts = 0;
    for (int at = table + (int) m[coin + 2]; uniform < m[at]; at++) {
      if (darts == 0) {
        counter += AIM_STEP;
        aim = mix(counter);
        darts = DARTS_PER_AIM;
      }
      hits |= 1L << (int) (aim & 63);
      aim >>= 6;
      darts--;
    }
    return hits ^ m[coin + 1];
  }

  /** The masks are constants, which javac folds. */
  private static long mix(long z) {
    z = (z ^ ((z >> 30) & (-1L >>> 30))) * MIX_1;
    z = (z ^ ((z >> 27) & (-1L >>> 27))) * MIX_2;
    return z ^ ((z >> 31) & (-1L >>> 31));
  }

  private static int words(long[] a) {
    return ((int) a[SAMPLES] + 63) >> 6;
  }

  private static int base(long[] a, int word) {
    return (word >> 4) * (int) a[STRIDE] + (word & 15);
  }

  /** Reads a word of a plane, or gives {@code otherwise} for {@link #NONE}, without a branch. */
  private static long plane(long[] m, int base, long plane, long otherwise) {
    long none = plane >> 63;
    return (m[base + (int) (plane & ~none) * 16] & ~none) | (otherwise & none);
  }

  private static long present(long[] a, int word) {
    return firstBits((int) a[SAMPLES] - word * 64);
  }

  /** Returns a word with its lowest {@code count} bits set; any count will do. */
  private static long firstBits(int count) {
    int clamped = Math.min(Math.max(count, 0), 64);
    return ((1L << (clamped & 63)) - 1) | -(long) (clamped >> 6);
  }

  private static int lowestBit(long bits) {
    return Long.bitCount(~bits & (bits - 1));
  }
}
