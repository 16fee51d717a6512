package dev.rsr.kernels;

import dev.rsr.kernels.internal.PlaneSamples;

/**
 * Samples held in memory, at one bit for each level: drawn by {@link Kernel#draw}, or the caller's
 * own. Any number of threads may read at once, but not while one sets.
 */
public sealed interface Samples extends SampleSource permits PlaneSamples {
  /** Returns {@code count} samples with every component in state 0, to be {@link #set}. */
  static Samples create(StateSpace space, int count) {
    return new PlaneSamples(space, count);
  }

  /** Packs {@code states[sample][component]}. */
  static Samples of(StateSpace space, int[]... states) {
    Samples samples = create(space, states.length);
    long[] row = new long[space.words()];
    for (int i = 0; i < states.length; i++) {
      space.pack(states[i], row);
      samples.set(i, row);
    }
    return samples;
  }

  /** Replaces one sample by a packed row. */
  void set(int index, long[] row);

  /** Returns a copy of one sample as a packed row. */
  long[] row(int index);
}
