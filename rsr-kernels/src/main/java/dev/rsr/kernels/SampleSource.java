package dev.rsr.kernels;

/** Samples for a kernel: a {@link SampleRange} that it draws itself, or stored {@link Samples}. */
public sealed interface SampleSource permits SampleRange, Samples {
  /** Returns the space that the samples belong to. */
  StateSpace space();

  /** Returns the number of samples, H. */
  long count();
}
