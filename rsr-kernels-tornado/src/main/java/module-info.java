import dev.rsr.kernels.internal.device.DeviceProvider;
import dev.rsr.kernels.tornado.TornadoProvider;
import org.jspecify.annotations.NullMarked;

/** The {@code tornado} back end. It has no API: {@code dev.rsr.kernels.Backends} finds it. */
@NullMarked
module dev.rsr.kernels.tornado {
  requires dev.rsr.kernels;
  requires static org.jspecify;
  requires static tornado.api;

  opens dev.rsr.kernels.tornado;

  provides DeviceProvider with
      TornadoProvider;
}
