package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;
import static dev.rsr.kernels.internal.cpu.VectorLoops.FOUR;
import static dev.rsr.kernels.internal.cpu.VectorLoops.LANES;
import static dev.rsr.kernels.internal.cpu.VectorLoops.SPECIES;
import static dev.rsr.kernels.internal.cpu.VectorLoops.STRIP;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.OR;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;

/**
 * A thread's copy of the tile that many samples are about to visit. Java does not align an array to
 * cache lines, so nearly every wide load from the tile itself would touch two of them.
 */
final class AlignedTile {
  /** A larger tile does not stay in the first-level cache, and then alignment gains little. */
  private static final int MOST_WORDS = 1 << 13;

  /** Reading one row from the copy saves about as much as copying this many words costs. */
  private static final int WORDS_PER_ROW = 4;

  private static final int CACHE_LINE = 64;
  private static final long BYTES = (long) LANES * Long.BYTES;
  private static final ByteOrder ORDER = ByteOrder.nativeOrder();

  private static final long[] ZEROS = new long[MOST_WORDS];

  private MemorySegment copy = MemorySegment.NULL;

  /** Long lists are better off where a visit can end early. */
  static boolean pays(RowLists lists, int count) {
    return lists.rowWords() <= MOST_WORDS
        && lists.meanLength() <= VectorLoops.ROWS_BETWEEN_CHECKS
        && (long) count * lists.meanLength() * WORDS_PER_ROW >= lists.rowWords();
  }

  /** Copies a tile, and gives it empty rows up to this many words. */
  void load(long[] tile, int words) {
    if (copy.byteSize() == 0) {
      copy = Arena.ofAuto().allocate((long) MOST_WORDS * Long.BYTES, CACHE_LINE);
    }
    int copied = Math.min(tile.length, words);
    MemorySegment.copy(tile, 0, copy, ValueLayout.JAVA_LONG, 0, copied);
    MemorySegment.copy(
        ZEROS, 0, copy, ValueLayout.JAVA_LONG, (long) copied * Long.BYTES, words - copied);
  }

  /** As {@link Loops#keepBlocked}, on the tile that was loaded last. */
  int keepBlocked(RowLists lists, int[] chosen, int count) {
    MemorySegment tile = copy;
    int[] rows = lists.rows;
    int[] starts = lists.starts;
    int kept = 0;
    for (int q = 0; q < count; q++) {
      int list = chosen[q];
      int to = starts[list + 1];
      long any = 0;
      for (long w = 0; w < (long) BLOCK_WORDS * Long.BYTES; w += (long) STRIP * Long.BYTES) {
        LongVector a = LongVector.fromMemorySegment(SPECIES, tile, w, ORDER);
        LongVector b = LongVector.fromMemorySegment(SPECIES, tile, w + BYTES, ORDER);
        LongVector c = FOUR ? LongVector.fromMemorySegment(SPECIES, tile, w + 2 * BYTES, ORDER) : a;
        LongVector d = FOUR ? LongVector.fromMemorySegment(SPECIES, tile, w + 3 * BYTES, ORDER) : a;
        for (int i = starts[list]; i < to; i++) {
          long row = (long) rows[i] * Long.BYTES + w;
          a = a.lanewise(OR, LongVector.fromMemorySegment(SPECIES, tile, row, ORDER));
          b = b.lanewise(OR, LongVector.fromMemorySegment(SPECIES, tile, row + BYTES, ORDER));
          if (FOUR) {
            c = c.lanewise(OR, LongVector.fromMemorySegment(SPECIES, tile, row + 2 * BYTES, ORDER));
            d = d.lanewise(OR, LongVector.fromMemorySegment(SPECIES, tile, row + 3 * BYTES, ORDER));
          }
        }
        LongVector all = a.lanewise(AND, b);
        any |= (FOUR ? all.lanewise(AND, c.lanewise(AND, d)) : all).compare(NE, -1L).toLong();
      }
      chosen[q] = chosen[kept];
      chosen[kept] = list;
      kept += (int) ((any - 1) >>> 63);
    }
    return kept;
  }
}
