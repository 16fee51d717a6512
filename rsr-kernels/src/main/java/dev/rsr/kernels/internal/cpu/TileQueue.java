package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_SAMPLES;
import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

import dev.rsr.kernels.internal.Reading;
import dev.rsr.kernels.internal.ReferenceSet;
import java.util.Arrays;

/**
 * Samples that wait for tiles. All of them meet one tile before the next, so that it stays in
 * cache. They do so in order of length, and with no branch on a match, because a mispredicted
 * branch costs about as much as the rest of a visit.
 */
final class TileQueue {
  private static final int MOST_ROWS = 1 << 18;
  private static final int LONGEST_SORTED = 63;

  final RowLists lists = new RowLists();
  private final Loops loops;
  private final int mostSamples;
  private final int[] firstOfLength = new int[LONGEST_SORTED + 2];

  /** The lists that no tile has matched. */
  private int[] waiting = new int[0];

  private int waitingCount;

  /**
   * For each 1,024 waiting lists, a plane for each of 64 tiles: the lists that need not skip it.
   */
  private long[] visits = new long[0];

  private int[] visitors = new int[0];
  private int[] places = new int[0];
  private long[] unmatched = new long[0];

  TileQueue(Loops loops, int mostSamples) {
    this.loops = loops;
    this.mostSamples = mostSamples;
  }

  boolean isFull() {
    return lists.size() >= mostSamples || lists.used() >= MOST_ROWS;
  }

  /**
   * Leaves waiting only the lists that none of these tiles match, and returns the visits made.
   *
   * @param sharedNeeds as in {@link Reading.Form}
   */
  long scan(ReferenceSet set, long[][] sharedNeeds, int fromTile, int toTile) {
    sortByLength();
    long made = 0;
    for (int t = fromTile; t < toTile && waitingCount > 0; ) {
      if (sharedNeeds.length == 0) {
        made += waitingCount;
        waitingCount = loops.keepBlocked(set.tile(t++), lists, waiting, waitingCount);
      } else {
        int end = Math.min(toTile, (t / Long.SIZE + 1) * Long.SIZE);
        made += scanSkipping(set, sharedNeeds[t / Long.SIZE], t, end);
        t = end;
      }
    }
    return made;
  }

  /** Adds to another queue the samples that the last scan left open. */
  void passOn(TileQueue next) {
    for (int q = 0; q < waitingCount; q++) {
      next.lists.addFrom(lists, waiting[q]);
    }
  }

  /** Sets in a mask the samples that the last scan left open. */
  void reopen(long[] open) {
    for (int q = 0; q < waitingCount; q++) {
      int sample = lists.samples[waiting[q]];
      open[sample >>> 6] |= 1L << sample;
    }
  }

  private long scanSkipping(ReferenceSet set, long[] sharedNeeds, int fromTile, int toTile) {
    planVisits(sharedNeeds);
    int words = Math.ceilDiv(waitingCount, Long.SIZE);
    Arrays.fill(unmatched, 0, words, -1L);
    long made = 0;
    for (int t = fromTile; t < toTile; t++) {
      int count = 0;
      for (int w = 0; w < words; w++) {
        long bits = unmatched[w] & visits[cell(w, t % Long.SIZE)];
        for (; bits != 0; bits &= bits - 1) {
          visitors[count++] = waiting[w * Long.SIZE + Long.numberOfTrailingZeros(bits)];
        }
      }
      made += count;
      for (int q = loops.keepBlocked(set.tile(t), lists, visitors, count); q < count; q++) {
        int place = places[visitors[q]];
        unmatched[place >>> 6] &= ~(1L << place);
      }
    }
    int kept = 0;
    for (int q = 0; q < waitingCount; q++) {
      waiting[kept] = waiting[q];
      kept += (int) (unmatched[q >>> 6] >>> q) & 1;
    }
    waitingCount = kept;
    return made;
  }

  private void planVisits(long[] sharedNeeds) {
    int length = Math.ceilDiv(waitingCount, BLOCK_SAMPLES) * BLOCK_SAMPLES;
    if (visits.length < length || places.length < waiting.length) {
      visits = new long[waiting.length + BLOCK_SAMPLES];
      unmatched = new long[visits.length / Long.SIZE];
      visitors = new int[waiting.length];
      places = new int[waiting.length];
    }
    Arrays.fill(visits, 0, length, 0);
    for (int q = 0; q < waitingCount; q++) {
      long skipped = 0;
      for (int i = lists.starts[waiting[q]]; i < lists.starts[waiting[q] + 1]; i++) {
        skipped |= sharedNeeds[lists.rows[i] / BLOCK_WORDS];
      }
      visits[cell(q / Long.SIZE, q % Long.SIZE)] = ~skipped;
      places[waiting[q]] = q;
    }
    for (int at = 0; at < length; at += BLOCK_SAMPLES) {
      loops.transpose(visits, at);
    }
  }

  /** Returns where a row of one of the 64 x 64 matrices lies, as {@link Loops#transpose} has it. */
  private static int cell(int matrix, int row) {
    return matrix / BLOCK_WORDS * BLOCK_SAMPLES + row * BLOCK_WORDS + matrix % BLOCK_WORDS;
  }

  private void sortByLength() {
    waitingCount = lists.size();
    if (waiting.length < waitingCount) {
      waiting = new int[lists.samples.length];
    }
    Arrays.fill(firstOfLength, 0);
    for (int list = 0; list < waitingCount; list++) {
      firstOfLength[sortedLength(list) + 1]++;
    }
    for (int length = 1; length <= LONGEST_SORTED; length++) {
      firstOfLength[length] += firstOfLength[length - 1];
    }
    for (int list = 0; list < waitingCount; list++) {
      waiting[firstOfLength[sortedLength(list)]++] = list;
    }
  }

  private int sortedLength(int list) {
    return Math.min(LONGEST_SORTED, lists.length(list));
  }
}
