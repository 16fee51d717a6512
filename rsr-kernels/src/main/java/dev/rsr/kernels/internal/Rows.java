package dev.rsr.kernels.internal;

import dev.rsr.kernels.StateSpace;

/** Checks on packed rows that come from callers. */
final class Rows {
  private Rows() {}

  static void requireValid(StateSpace space, long[] row) {
    if (row.length != space.words()) {
      throw new IllegalArgumentException(
          "expected a row of " + space.words() + " words, got " + row.length);
    }
    int usedInLastWord = space.levels() % Long.SIZE;
    if (usedInLastWord != 0 && row[row.length - 1] >>> usedInLastWord != 0) {
      throw new IllegalArgumentException("the row has bits beyond level " + (space.levels() - 1));
    }
  }
}
