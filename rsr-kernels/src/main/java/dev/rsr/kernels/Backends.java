package dev.rsr.kernels;

import dev.rsr.kernels.internal.BackendCore;
import dev.rsr.kernels.internal.cpu.CpuBackend;
import dev.rsr.kernels.internal.device.DeviceBackend;
import dev.rsr.kernels.internal.device.DeviceChoice;
import dev.rsr.kernels.internal.device.DeviceInfo;
import dev.rsr.kernels.internal.device.DeviceProvider;
import dev.rsr.kernels.internal.device.SignalGuard;
import dev.rsr.kernels.internal.opencl.OpenClProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds back ends at run time. A named back end that cannot run throws; only {@code auto} falls
 * back, with one warning for each cause on the {@link System.Logger} {@code dev.rsr.kernels}.
 */
public final class Backends {
  private static final List<String> NAMES = List.of("scalar", "vector", "opencl", "tornado");
  private static final Set<String> WARNINGS = ConcurrentHashMap.newKeySet();

  private Backends() {}

  /** Returns the fastest back end on the CPU. */
  public static Backend auto() {
    return open("auto");
  }

  /**
   * Opens {@code auto}, {@code scalar}, {@code vector}, {@code opencl} or {@code tornado} on its
   * default device.
   *
   * @throws BackendException if it cannot run here
   */
  public static Backend open(String name) {
    return open(name, "", 0);
  }

  /**
   * Opens a back end for a job. Each device is compiled for and checked against known answers, so
   * keep the back end for as long as there is work.
   *
   * @param name as for {@link #open(String)}
   * @param devices device numbers from {@link #list} separated by commas; {@code all} for every
   *     GPU, or every device if none is a GPU; or empty for the first GPU, or else the first
   *     device. Numbers belong to a back end, so {@code auto} takes none
   * @param cpuSeconds a guess at the wall time of the job's kernels on the CPU, by which {@code
   *     auto} judges whether a GPU repays its start-up. For a long job, the JIT starts on the
   *     vector loops at once
   * @throws BackendException if it cannot run here
   * @throws IllegalArgumentException if there is no such back end or device
   */
  public static Backend open(String name, String devices, double cpuSeconds) {
    String choice = devices.strip();
    return new Backend(
        switch (name) {
          case "auto" -> automatic(choice, cpuSeconds);
          case "scalar", "vector" -> cpu(name, choice).expecting(cpuSeconds);
          case "opencl", "tornado" -> DeviceBackend.open(provider(name), choice);
          default ->
              throw new IllegalArgumentException(
                  "no back end is called '%s'; choose auto, %s"
                      .formatted(name, String.join(", ", NAMES)));
        });
  }

  /**
   * Lists every back end with its devices, or with the reason why it is unavailable. This loads the
   * drivers, but opens no device.
   */
  public static List<BackendStatus> list() {
    List<BackendStatus> statuses = new ArrayList<>();
    for (String name : NAMES) {
      try {
        statuses.add(new BackendStatus(name, devicesOf(name), ""));
      } catch (BackendException e) {
        statuses.add(new BackendStatus(name, List.of(), String.valueOf(e.getMessage())));
      }
    }
    return statuses;
  }

  private static List<String> devicesOf(String name) {
    if (name.equals("opencl") || name.equals("tornado")) {
      return SignalGuard.around(provider(name)::devices).stream().map(DeviceInfo::status).toList();
    }
    try (Backend backend = open(name)) {
      return List.of(backend.device());
    }
  }

  private static BackendCore automatic(String choice, double cpuSeconds) {
    if (!choice.isEmpty() && !choice.equals("all")) {
      throw new IllegalArgumentException(
          "each back end numbers its own devices, so device '%s' needs the back end opencl or tornado"
              .formatted(choice));
    }
    List<DeviceProvider> providers = new ArrayList<>(List.of(new OpenClProvider()));
    // No provider starts faster than OpenCL, so a small job need not search the class path.
    if (cpuSeconds >= providers.getFirst().breakEvenSeconds()) {
      try {
        tornado().ifPresent(providers::add);
      } catch (BackendException e) {
        warnOnce(String.valueOf(e.getMessage()));
      }
    }
    return DeviceChoice.gpuFor(cpuSeconds, choice, providers, Backends::warnOnce)
        .orElseGet(() -> CpuBackend.fastest().expecting(cpuSeconds));
  }

  private static CpuBackend cpu(String name, String choice) {
    if (!List.of("", "0", "all").contains(choice)) {
      throw new IllegalArgumentException(
          "%s runs on the CPU and has no device '%s'; other devices need opencl or tornado"
              .formatted(name, choice));
    }
    return name.equals("scalar") ? CpuBackend.scalar() : CpuBackend.vector();
  }

  private static DeviceProvider provider(String name) {
    if (name.equals("opencl")) {
      return new OpenClProvider();
    }
    return tornado()
        .orElseThrow(
            () ->
                new BackendException(
                    "rsr-kernels-tornado is not on the class path; " + tornadoRemedy()));
  }

  /** TornadoVM's JVM flags set this property. */
  private static String tornadoRemedy() {
    return System.getProperty("tornado.load.runtime.implementation") == null
        ? "install TornadoVM, set TORNADOVM_HOME, and build from the sources"
        : "TornadoVM is here, but this copy of RSR was built without it. Build the sources with"
            + " TORNADOVM_HOME set, and put that jar beside the others";
  }

  private static Optional<DeviceProvider> tornado() {
    try {
      return ServiceLoader.load(DeviceProvider.class, Backends.class.getClassLoader()).findFirst();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BackendException("rsr-kernels-tornado cannot be loaded; build it again: " + e, e);
    }
  }

  private static void warnOnce(String warning) {
    if (WARNINGS.add(warning)) {
      System.getLogger("dev.rsr.kernels").log(System.Logger.Level.WARNING, warning);
    }
  }
}
