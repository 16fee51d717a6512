package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.Reading;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;

/**
 * Sends samples through the tiles of a reference set. A sample is the list of the tile rows that
 * block it. A few blocks meet the first tiles together; the few samples that pass those wait, so
 * that each later tile is fetched from memory once for many samples.
 */
final class TileScanner {
  static final int EAGER_TILES = 4;

  /** {@link #listTransposed} writes this many entries at a time, whether it keeps them or not. */
  private static final int BURST = 5;

  private static final int FRESH_SAMPLES = 1 << 12;
  private static final int LATE_SAMPLES = 1 << 14;
  private static final long[][] NO_SKIPS = {};

  private final Loops loops;
  private long[] transposed = new long[0];
  private final TileQueue fresh;
  private final TileQueue late;
  private long[][] sharedNeeds = NO_SKIPS;
  private long lateVisits;

  TileScanner(Loops loops) {
    this.loops = loops;
    fresh = new TileQueue(loops, FRESH_SAMPLES);
    late = new TileQueue(loops, LATE_SAMPLES);
  }

  /** Returns the rough cycles that listing the blockers of a block's open samples takes. */
  double listingCycles(int levels, int openSamples, double blockers) {
    return Math.min(
        gatheringCycles(levels, openSamples),
        transposingCycles(levels) + openSamples * (levels / 6.0 + 2 * blockers));
  }

  private static double gatheringCycles(int levels, int openSamples) {
    return 2.0 * levels * openSamples;
  }

  private double transposingCycles(int levels) {
    return 12.0 * loops.planeCycles() * Long.SIZE * Math.ceilDiv(levels, Long.SIZE);
  }

  /** Starts on a set, and returns the form of it to read. */
  ReferenceSet begin(ReferenceSet set) {
    Reading.Form form = set.reading().form();
    sharedNeeds = form == null ? NO_SKIPS : form.sharedNeeds();
    fresh.lists.clear(rowWords(set));
    late.lists.clear(rowWords(set));
    return form == null ? set : form.set();
  }

  /** Returns how often a sample has met a tile after the first few. */
  long lateVisits() {
    return lateVisits;
  }

  /** Takes on the open samples of the block whose mask starts at {@code at}. */
  void add(ReferenceSet set, Block block, long[] open, int at) {
    int levels = set.levelsBefore(set.size());
    block.require(set.levels(), 0, levels);
    boolean transposing =
        gatheringCycles(levels, Masks.count(open, at)) > transposingCycles(levels);
    if (transposing) {
      transpose(set, block.planes(), levels);
    }
    RowLists lists = fresh.lists;
    for (int w = 0; w < BLOCK_WORDS; w++) {
      long bits = open[at + w];
      open[at + w] = 0; // Until the tiles leave some of them open.
      for (; bits != 0; bits &= bits - 1) {
        int lane = Long.numberOfTrailingZeros(bits);
        int[] rows = lists.roomFor(levels + BURST);
        int end =
            transposing
                ? listTransposed(levels, w, lane, rows, lists.used())
                : Masks.listBlockers(set, levels, block.planes(), w, lane, rows, lists.used());
        lists.add((at + w) * Long.SIZE + lane, end);
      }
      if (fresh.isFull()) {
        scanFresh(set, open);
      }
    }
  }

  /** Sends the waiting samples through the tiles that they have yet to meet. */
  void finish(ReferenceSet set, long[] open) {
    if (fresh.lists.size() > 0) {
      scanFresh(set, open);
    }
    if (late.lists.size() > 0) {
      scanLate(set, open);
    }
  }

  private void scanFresh(ReferenceSet set, long[] open) {
    fresh.scan(set, NO_SKIPS, 0, Math.min(set.tiles(), EAGER_TILES));
    if (set.tiles() > EAGER_TILES) {
      fresh.passOn(late);
    } else {
      fresh.reopen(open);
    }
    fresh.lists.clear(rowWords(set));
    if (late.isFull()) {
      scanLate(set, open);
    }
  }

  private void scanLate(ReferenceSet set, long[] open) {
    lateVisits += late.scan(set, sharedNeeds, EAGER_TILES, set.tiles());
    late.reopen(open);
    late.lists.clear(rowWords(set));
  }

  private static int rowWords(ReferenceSet set) {
    return (set.levelsBefore(set.size()) + 1) * BLOCK_WORDS;
  }

  private void transpose(ReferenceSet set, long[] planes, int levels) {
    int length = Math.ceilDiv(levels, Long.SIZE) * BLOCK_SAMPLES;
    if (transposed.length < length) {
      transposed = new long[length];
    }
    int[] numbered = set.levels();
    for (int n = 0; n < levels; n++) {
      System.arraycopy(planes, numbered[n] * BLOCK_WORDS, transposed, n * BLOCK_WORDS, BLOCK_WORDS);
    }
    long flip = set.blockingFlip();
    for (int i = 0; i < levels * BLOCK_WORDS; i++) {
      transposed[i] ^= flip;
    }
    Arrays.fill(transposed, levels * BLOCK_WORDS, length, 0);
    for (int at = 0; at < length; at += BLOCK_SAMPLES) {
      loops.transpose(transposed, at);
    }
  }

  private int listTransposed(int levels, int word, int lane, int[] rows, int start) {
    int end = start;
    for (int first = 0; first < levels; first += Long.SIZE) {
      long bits = transposed[(first + lane) * BLOCK_WORDS + word];
      int at = end;
      end += Long.bitCount(bits);
      // In bursts, because a branch for each bit would be mispredicted once a word.
      do {
        for (int i = 0; i < BURST; i++) {
          rows[at + i] = (first + 1 + Long.numberOfTrailingZeros(bits)) * BLOCK_WORDS;
          bits &= bits - 1;
        }
        at += BURST;
      } while (bits != 0);
    }
    return end;
  }
}
