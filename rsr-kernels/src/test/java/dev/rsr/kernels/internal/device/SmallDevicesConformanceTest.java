package dev.rsr.kernels.internal.device;

import static dev.rsr.kernels.internal.device.DeviceInfo.Kind.GPU;

import dev.rsr.kernels.Backend;
import dev.rsr.kernels.TestBackends;
import dev.rsr.kernels.conformance.BackendConformance;

/** Checks the host code and the Java steps without any driver, on three devices of about 1 MB. */
class SmallDevicesConformanceTest extends BackendConformance {
  @Override
  protected Backend open() {
    return TestBackends.open(new JavaProvider(150_000, GPU, GPU, GPU), "all");
  }
}
