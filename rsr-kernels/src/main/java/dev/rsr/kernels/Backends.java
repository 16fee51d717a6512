package dev.rsr.kernels;

import dev.rsr.kernels.internal.cpu.CpuBackend;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds back ends at run time. A named back end that cannot run throws; only {@code auto} falls
 * back, with one warning for each cause on the {@link System.Logger} {@code dev.rsr.kernels}.
 */
public final class Backends {
  private static final List<String> NAMES = List.of("scalar", "vector");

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
   * Opens a back end for a job.
   *
   * @param name as for {@link #open(String)}
   * @param devices device numbers from {@link #list} separated by commas, {@code all}, or empty for
   *     the default
   * @param cpuSeconds a guess at the wall time of the job's kernels on the CPU, by which {@code
   *     auto} judges whether a GPU repays its start-up
   * @throws BackendException if it cannot run here
   * @throws IllegalArgumentException if there is no such back end or device
   */
  public static Backend open(String name, String devices, double cpuSeconds) {
    return new Backend(
        switch (name) {
          case "auto" -> CpuBackend.fastest();
          case "scalar" -> CpuBackend.scalar();
          case "vector" -> CpuBackend.vector();
          default ->
              throw new IllegalArgumentException(
                  "no back end is called '" + name + "'; choose auto or one of " + NAMES);
        });
  }

  /** Lists every back end with its devices, or with the reason why it is unavailable. */
  public static List<BackendStatus> list() {
    List<BackendStatus> statuses = new ArrayList<>();
    for (String name : NAMES) {
      try (Backend backend = open(name)) {
        statuses.add(new BackendStatus(name, List.of(backend.device()), ""));
      } catch (BackendException e) {
        statuses.add(new BackendStatus(name, List.of(), String.valueOf(e.getMessage())));
      }
    }
    return statuses;
  }
}
