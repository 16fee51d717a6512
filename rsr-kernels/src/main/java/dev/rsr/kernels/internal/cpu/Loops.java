package dev.rsr.kernels.internal.cpu;

import dev.rsr.kernels.internal.DrawPlan;

/** The hot loops, each over planes of 16 words. An instance serves one thread. */
interface Loops {
  /** As a coin or a first row, makes a vector loop return at once. See {@link Rehearsal}. */
  int IDLE = -1;

  /** Returns the rough time of one operation on a whole plane, in cycles. */
  int planeCycles();

  /** Writes a coin's tosses for the 16 words from {@code counter} on. */
  void toss(DrawPlan plan, int coin, long counter, long[] out, int at);

  /** Clears from a mask the samples that satisfy an upper reference among these steps. */
  void siftUpper(long[] planes, int[] steps, int from, int to, long[] open, int at);

  /** Clears from a mask the samples that satisfy a lower reference among these steps. */
  void siftLower(long[] planes, int[] steps, int from, int to, long[] open, int at);

  /**
   * Moves to the front, in order, those of the first lists whose rows block every reference of a
   * tile, and returns their number. The others follow them.
   */
  int keepBlocked(long[] tile, RowLists lists, int[] chosen, int count);

  /** Transposes, in place, the 16 matrices of 64 x 64 bits in the 64 planes from {@code at} on. */
  void transpose(long[] planes, int at);

  /** Adds each plane's number of ones to {@code counts}, within a mask. */
  void countOnes(long[] planes, long[] mask, int at, long[] counts);
}
