package dev.rsr.kernels;

import java.util.List;

/**
 * Whether a back end can run here.
 *
 * @param name the name that {@link Backends#open(String)} takes
 * @param devices its devices in the order of their numbers; empty when it is unavailable
 * @param problem why it is unavailable and what to do about it; empty when it is available
 */
public record BackendStatus(String name, List<String> devices, String problem) {
  /** Copies the list. */
  public BackendStatus {
    devices = List.copyOf(devices);
  }

  /** Returns whether the back end can be opened. */
  public boolean available() {
    return problem.isEmpty();
  }
}
