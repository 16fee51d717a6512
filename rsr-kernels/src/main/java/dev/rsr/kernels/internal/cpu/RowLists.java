package dev.rsr.kernels.internal.cpu;

import java.util.Arrays;

/** Samples, each as the ascending list of the tile rows that block it. */
final class RowLists {
  /** The offsets of the rows in a tile, one list after another. */
  int[] rows = new int[0];

  /** Where each list starts. It ends where the next starts. */
  int[] starts = new int[1];

  int[] samples = new int[0];
  private int size;
  private int rowWords;

  int size() {
    return size;
  }

  /** Returns where the next list starts. */
  int used() {
    return starts[size];
  }

  int length(int list) {
    return starts[list + 1] - starts[list];
  }

  int meanLength() {
    return used() / Math.max(1, size);
  }

  /** Returns the words of a tile that has every row. */
  int rowWords() {
    return rowWords;
  }

  /** Returns a list's end, less the rows that a tile lacks: those block none of its references. */
  int endWithin(int list, int tileWords) {
    int end = starts[list + 1];
    if (tileWords >= rowWords || end == starts[list] || rows[end - 1] < tileWords) {
      return end;
    }
    int found = Arrays.binarySearch(rows, starts[list], end, tileWords);
    return found >= 0 ? found : -found - 1;
  }

  /** Returns the rows, with room for this many after those that are used. */
  int[] roomFor(int length) {
    if (rows.length < used() + length) {
      rows = Arrays.copyOf(rows, used() + used() / 2 + length);
    }
    return rows;
  }

  /** Takes the rows that have been written up to {@code end} as a sample's list. */
  void add(int sample, int end) {
    if (size == samples.length) {
      samples = Arrays.copyOf(samples, 2 * size + Long.SIZE);
      starts = Arrays.copyOf(starts, samples.length + 1);
    }
    samples[size++] = sample;
    starts[size] = end;
  }

  void addFrom(RowLists other, int list) {
    int length = other.length(list);
    System.arraycopy(other.rows, other.starts[list], roomFor(length), used(), length);
    add(other.samples[list], used() + length);
  }

  /** Starts again, for tiles of up to this many words. */
  void clear(int rowWords) {
    size = 0;
    this.rowWords = rowWords;
  }
}
