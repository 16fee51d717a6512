package dev.rsr.kernels.conformance;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;

/** The build runs this at the hardware's width, and again at 128, 256 and 512 bits. */
class VectorConformanceTest extends BackendConformance {
  @Override
  protected Backend open() {
    return Backends.open("vector");
  }
}
