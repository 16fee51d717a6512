package dev.rsr.kernels;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The number of states of each component, and the packing of a state vector into a row of bits.
 *
 * <p>A component with M states has M-1 <em>levels</em>. Its level k is one bit that says "state
 * &gt; k". Levels are numbered component by component, and level i is bit {@code i % 64} of word
 * {@code i / 64}. One vector is then at most another exactly when its bits are a subset.
 */
public final class StateSpace implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_LEVELS = 1 << 24;

  private final int[] firstLevels;
  private final int[] componentOfLevel;

  private StateSpace(int[] stateCounts) {
    firstLevels = new int[stateCounts.length + 1];
    for (int c = 0; c < stateCounts.length; c++) {
      if (stateCounts[c] < 1) {
        throw new IllegalArgumentException(
            "component " + c + " has " + stateCounts[c] + " states; it needs at least one");
      }
      if (stateCounts[c] - 1 > MAX_LEVELS - firstLevels[c]) {
        throw new IllegalArgumentException("more than " + MAX_LEVELS + " component levels in all");
      }
      firstLevels[c + 1] = firstLevels[c] + stateCounts[c] - 1;
    }
    componentOfLevel = new int[firstLevels[stateCounts.length]];
    for (int c = 0; c < stateCounts.length; c++) {
      Arrays.fill(componentOfLevel, firstLevels[c], firstLevels[c + 1], c);
    }
  }

  /** Returns the space whose component c has the states 0 (worst) to {@code stateCounts[c] - 1}. */
  public static StateSpace of(int... stateCounts) {
    return new StateSpace(stateCounts);
  }

  /** Returns a space of components that are failed (0) or working (1). */
  public static StateSpace binary(int components) {
    int[] stateCounts = new int[components];
    Arrays.fill(stateCounts, 2);
    return new StateSpace(stateCounts);
  }

  /** Returns the number of components, N. */
  public int components() {
    return firstLevels.length - 1;
  }

  /** Returns a component's number of states, M. */
  public int states(int component) {
    return firstLevels[component + 1] - firstLevels[component] + 1;
  }

  /** Returns the number of bits in a packed row. */
  public int levels() {
    return componentOfLevel.length;
  }

  /** Returns the level that says "state &gt; 0" of a component; its other levels follow. */
  public int firstLevel(int component) {
    return firstLevels[component];
  }

  /** Returns the component that a level belongs to. */
  public int componentOf(int level) {
    return componentOfLevel[level];
  }

  /** Returns the length of a packed row. */
  public int words() {
    return Math.ceilDiv(levels(), Long.SIZE);
  }

  /** Packs one state for each component into a new row. */
  public long[] pack(int... states) {
    long[] row = new long[words()];
    pack(states, row);
    return row;
  }

  /** Packs one state for each component into {@code row}, without allocating. */
  public void pack(int[] states, long[] row) {
    requireLengths(states, row);
    Arrays.fill(row, 0);
    for (int c = 0; c < states.length; c++) {
      int first = firstLevels[c];
      if (states[c] < 0 || states[c] > firstLevels[c + 1] - first) {
        throw new IllegalArgumentException(
            "component " + c + " has states 0 to " + (states(c) - 1) + ", not " + states[c]);
      }
      // Every level is visited, because a loop that ends at the state is mispredicted.
      for (int level = first; level < firstLevels[c + 1]; level++) {
        row[level >>> 6] |= (long) ((level - first - states[c]) >>> 31) << level;
      }
    }
  }

  /** Returns the states that a packed row stands for. */
  public int[] unpack(long[] row) {
    int[] states = new int[components()];
    unpack(row, states);
    return states;
  }

  /** Writes the states that a packed row stands for into {@code states}, without allocating. */
  public void unpack(long[] row, int[] states) {
    requireLengths(states, row);
    // Most components are at their best, so start there and visit the zero bits alone.
    for (int c = 0; c < states.length; c++) {
      states[c] = firstLevels[c + 1] - firstLevels[c];
    }
    for (int w = 0; w < row.length; w++) {
      for (long zeros = ~row[w] & usedBits(w); zeros != 0; zeros &= zeros - 1) {
        states[componentOfLevel[w * Long.SIZE + Long.numberOfTrailingZeros(zeros)]]--;
      }
    }
  }

  private long usedBits(int word) {
    int left = levels() - word * Long.SIZE;
    return left >= Long.SIZE ? -1L : (1L << left) - 1;
  }

  private void requireLengths(int[] states, long[] row) {
    if (states.length != components()) {
      throw new IllegalArgumentException(
          "expected " + components() + " component states, got " + states.length);
    }
    if (row.length != words()) {
      throw new IllegalArgumentException(
          "expected a row of " + words() + " words, got " + row.length);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StateSpace that && Arrays.equals(firstLevels, that.firstLevels);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(firstLevels);
  }

  @Override
  public String toString() {
    return components() + " components with " + levels() + " levels";
  }
}
