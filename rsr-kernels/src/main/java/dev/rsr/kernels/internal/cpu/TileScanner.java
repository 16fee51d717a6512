package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;

/**
 * Sends samples through the tiles of a reference set. A sample is the list of the tile rows that
 * block it. It meets the first tiles at once; the few that pass those wait in a queue, so that each
 * later tile is fetched from memory once for many samples.
 */
final class TileScanner {
  static final int EAGER_TILES = 4;
  private static final int QUEUE_ROWS = 1 << 18;
  private static final int QUEUE_SAMPLES = 1 << 14;

  /** {@link #listTransposed} writes this many entries at a time, whether it keeps them or not. */
  private static final int BURST = 4;

  private final Loops loops;
  private long[] transposed = new long[0];
  private int[] rows = new int[0];
  private int[] samples = new int[0];
  private int[] starts = new int[0];
  private int[] ends = new int[0];
  private int queued;
  private int rowsUsed;

  TileScanner(Loops loops) {
    this.loops = loops;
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

  /** Takes on the open samples of the block whose mask starts at {@code at}. */
  void add(ReferenceSet set, Block block, long[] open, int at) {
    int levels = set.levelsBefore(set.size());
    block.require(set.levels(), 0, levels);
    reserve(levels);
    boolean transposing =
        gatheringCycles(levels, Masks.count(open, at)) > transposingCycles(levels);
    if (transposing) {
      transpose(set, block.planes(), levels);
    }
    for (int w = 0; w < BLOCK_WORDS; w++) {
      for (long bits = open[at + w]; bits != 0; bits &= bits - 1) {
        int lane = Long.numberOfTrailingZeros(bits);
        int end =
            transposing
                ? listTransposed(levels, w, lane)
                : listGathered(set, block.planes(), levels, w, lane);
        admit(set, (at + w) * Long.SIZE + lane, end, open);
      }
    }
  }

  /** Sends the waiting samples through the remaining tiles. */
  void finish(ReferenceSet set, long[] open) {
    for (int t = EAGER_TILES; t < set.tiles() && queued > 0; t++) {
      long[] tile = set.tile(t);
      int kept = 0;
      for (int q = 0; q < queued; q++) {
        if (matches(tile, starts[q], ends[q])) {
          open[samples[q] >>> 6] &= ~(1L << samples[q]);
        } else {
          samples[kept] = samples[q];
          starts[kept] = starts[q];
          ends[kept++] = ends[q];
        }
      }
      queued = kept;
    }
    queued = 0;
    rowsUsed = 0;
  }

  private void admit(ReferenceSet set, int sample, int end, long[] open) {
    int tiles = set.tiles();
    for (int t = 0; t < Math.min(tiles, EAGER_TILES); t++) {
      if (matches(set.tile(t), rowsUsed, end)) {
        open[sample >>> 6] &= ~(1L << sample);
        return;
      }
    }
    if (tiles > EAGER_TILES) {
      samples[queued] = sample;
      starts[queued] = rowsUsed;
      ends[queued++] = end;
      rowsUsed = end;
      if (queued == QUEUE_SAMPLES || rowsUsed >= QUEUE_ROWS) {
        finish(set, open);
      }
    }
  }

  private boolean matches(long[] tile, int start, int end) {
    // Rows ascend, and those past the tile's end block none of its references.
    if (end > start && rows[end - 1] >= tile.length) {
      int found = Arrays.binarySearch(rows, start, end, tile.length);
      end = found >= 0 ? found : -found - 1;
    }
    return loops.anyUnblocked(tile, rows, start, end);
  }

  private void reserve(int levels) {
    if (rows.length < QUEUE_ROWS + levels + BURST) {
      rows = Arrays.copyOf(rows, QUEUE_ROWS + 2 * levels + BURST);
      samples = Arrays.copyOf(samples, QUEUE_SAMPLES);
      starts = Arrays.copyOf(starts, QUEUE_SAMPLES);
      ends = Arrays.copyOf(ends, QUEUE_SAMPLES);
    }
  }

  private int listGathered(ReferenceSet set, long[] planes, int levels, int word, int lane) {
    int[] numbered = set.levels();
    long flip = set.blockingFlip();
    int end = rowsUsed;
    for (int n = 0; n < levels; n++) {
      rows[end] = (n + 1) * BLOCK_WORDS;
      end += (int) ((planes[numbered[n] * BLOCK_WORDS + word] ^ flip) >>> lane) & 1;
    }
    return end;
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

  private int listTransposed(int levels, int word, int lane) {
    int[] rows = this.rows;
    int end = rowsUsed;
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
