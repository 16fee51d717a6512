package dev.rsr.kernels.conformance;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;

class ScalarConformanceTest extends BackendConformance {
  @Override
  protected Backend open() {
    return Backends.open("scalar");
  }
}
