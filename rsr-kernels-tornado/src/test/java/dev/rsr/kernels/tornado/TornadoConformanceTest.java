package dev.rsr.kernels.tornado;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.conformance.BackendConformance;

class TornadoConformanceTest extends BackendConformance {
  @Override
  protected Backend open() {
    Backend backend = Backends.open("tornado", System.getProperty("rsr.device", ""), 0);
    System.out.println("Testing tornado on " + backend.device());
    return backend;
  }
}
