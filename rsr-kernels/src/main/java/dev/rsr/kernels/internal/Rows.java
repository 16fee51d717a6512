package dev.rsr.kernels.internal;

import dev.rsr.kernels.StateSpace;

/** Checks packed rows. */
final class Rows {
  private Rows() {}

  static void requireLength(StateSpace space, long[] row) {
    if (row.length != space.words()) {
      throw new IllegalArgumentException(
          "expected a row of " + space.words() + " words, got " + row.length);
    }
  }

  /** Refuses a row that no state vector packs to: the layouts would disagree on it. */
  static void requireValid(StateSpace space, long[] row) {
    requireLength(space, row);
    int usedInLastWord = space.levels() % Long.SIZE;
    if (usedInLastWord != 0 && row[row.length - 1] >>> usedInLastWord != 0) {
      throw new IllegalArgumentException("the row has bits beyond level " + (space.levels() - 1));
    }
    long carry = 1;
    for (int w = 0; w < row.length; w++) {
      for (long rises = row[w] & ~(row[w] << 1 | carry); rises != 0; rises &= rises - 1) {
        int level = w * Long.SIZE + Long.numberOfTrailingZeros(rises);
        if (level != space.firstLevel(space.componentOf(level))) {
          throw new IllegalArgumentException(
              "the row sets level " + level + " without the component's level below it");
        }
      }
      carry = row[w] >>> 63;
    }
  }
}
