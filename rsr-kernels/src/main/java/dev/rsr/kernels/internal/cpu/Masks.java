package dev.rsr.kernels.internal.cpu;

import static dev.rsr.kernels.internal.PlaneSamples.BLOCK_WORDS;

/** Operations on the 16 words that hold one bit for each sample of a block. */
final class Masks {
  private Masks() {}

  static int count(long[] mask, int at) {
    int count = 0;
    for (int w = 0; w < BLOCK_WORDS; w++) {
      count += Long.bitCount(mask[at + w]);
    }
    return count;
  }
}
