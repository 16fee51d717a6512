package dev.rsr.kernels.conformance;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.Backends;
import dev.rsr.kernels.TestBackends;

/** Runs on the default device, or on those that {@code rsr.device} names. */
class OpenClConformanceTest extends BackendConformance {
  @Override
  protected Backend open() {
    TestBackends.assumeOpenCl();
    Backend backend = Backends.open("opencl", System.getProperty("rsr.device", ""), 0);
    System.out.println("Testing opencl on " + backend.device());
    return backend;
  }
}
