package dev.rsr.kernels.internal.planes;

import static dev.rsr.kernels.internal.planes.PlaneLoops.WORDS;

import dev.rsr.kernels.internal.cpu.WarmUp;

/** Gives out the scalar plane loops until the vector ones are compiled. */
final class LoopChoice extends WarmUp {
  private static final int CYCLES_PER_OPERATION = 16;
  private static final PlaneLoops SCALAR = new PlaneLoops();
  private static final LoopChoice CHOICE = new LoopChoice();

  private final long[] planes = new long[4 * WORDS];

  private LoopChoice() {}

  /** Counts some more operations, and returns the loops for them. */
  static PlaneLoops after(int operations) {
    return CHOICE.isWarmAfter((long) operations * CYCLES_PER_OPERATION) ? Vectors.LOOPS : SCALAR;
  }

  @Override
  protected void rehearse() {
    PlaneLoops loops = Vectors.LOOPS;
    for (int call = 0; call < CALLS; call++) {
      planes[0] = call & 1;
      loops.copy(planes, WORDS, planes, 2 * WORDS);
      loops.spread(planes, WORDS, 0, planes, 0);
      loops.and(planes, WORDS, planes, 0);
      loops.or(planes, WORDS, planes, 0);
      loops.addThree(planes, WORDS, 3 * WORDS, planes, 0);
    }
  }

  /** Loads the Vector API only on first use. */
  private static final class Vectors {
    static final PlaneLoops LOOPS = load(PlaneLoops.class, "VectorPlaneLoops");
  }
}
