package dev.rsr.kernels.internal.cpu;

/** How samples meet references. Only benchmarks and tests force a layout. */
public enum Layout {
  /** Sliced samples while that pays, then tiles for the samples that are left. */
  AUTO,
  /** Samples bit-sliced: each reference is the AND of its planes. */
  SLICED,
  /** References bit-sliced: each sample is the OR of its blocking levels' rows in each tile. */
  TILED
}
