package dev.rsr.kernels.tornado;

import dev.rsr.kernels.BackendException;
import dev.rsr.kernels.internal.device.Device;
import dev.rsr.kernels.internal.device.DeviceInfo;
import dev.rsr.kernels.internal.device.DeviceProvider;
import java.util.List;

/** TornadoVM's devices. It names no class of TornadoVM, so it loads where that is absent. */
public final class TornadoProvider implements DeviceProvider {
  @Override
  public String name() {
    return "tornado";
  }

  @Override
  public double breakEvenSeconds() {
    return 30;
  }

  @Override
  public List<DeviceInfo> devices() {
    if (System.getProperty("tornado.load.runtime.implementation") == null) {
      throw new BackendException(
          "Java was started without TornadoVM; set TORNADOVM_HOME for ./rsr,"
              + " or pass @$TORNADOVM_HOME/tornado-argfile to java");
    }
    // By default, a kernel that fails to compile is run as plain Java, with wrong results.
    System.getProperties().putIfAbsent("tornado.recover.bailout", "false");
    List<DeviceInfo> devices;
    try {
      devices = PlanDevice.list();
    } catch (RuntimeException | LinkageError e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new BackendException("TornadoVM did not start; try `tornado --devices`: " + cause, e);
    }
    if (devices.isEmpty()) {
      throw new BackendException("TornadoVM has no device; install your GPU's driver");
    }
    return devices;
  }

  @Override
  public Device open(int number, int mostWords) {
    return PlanDevice.open(number, mostWords);
  }
}
