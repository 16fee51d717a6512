package dev.rsr.kernels;

import dev.rsr.kernels.internal.device.DeviceBackend;
import dev.rsr.kernels.internal.device.DeviceProvider;
import org.opentest4j.TestAbortedException;

/** Opens back ends for tests in other packages. */
public final class TestBackends {
  private static boolean explained;

  private TestBackends() {}

  public static Backend open(DeviceProvider provider, String devices) {
    return new Backend(DeviceBackend.open(provider, devices));
  }

  /** Skips the test where OpenCL has no device, unless {@code rsr.requireOpenCl} is set. */
  public static synchronized void assumeOpenCl() {
    BackendStatus status =
        Backends.list().stream().filter(s -> s.name().equals("opencl")).findAny().orElseThrow();
    if (status.available()) {
      return;
    }
    if (Boolean.getBoolean("rsr.requireOpenCl")) {
      throw new AssertionError("rsr.requireOpenCl is set, but " + status.problem());
    }
    String reason = "The OpenCL tests are skipped: " + status.problem();
    if (!explained) {
      System.err.println(reason);
      explained = true;
    }
    throw new TestAbortedException(reason);
  }
}
