package dev.rsr.engine.internal.search;

import dev.rsr.engine.internal.known.Sides;
import java.io.Serializable;

/** A new reference, and whether it is known to lie on the boundary. */
@SuppressWarnings("ArrayRecordComponent")
public record Found(int side, long[] row, boolean minimal) implements Serializable {
  boolean isCut() {
    return side == Sides.LOWER;
  }

  /** Returns whether a vector satisfies this reference. */
  boolean covers(long[] vector) {
    long[] lesser = isCut() ? vector : row;
    long[] greater = isCut() ? row : vector;
    for (int w = 0; w < row.length; w++) {
      if ((lesser[w] & ~greater[w]) != 0) {
        return false;
      }
    }
    return true;
  }
}
