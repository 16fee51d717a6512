package dev.rsr.kernels.internal.device;

/** What is known of a device before it is opened. */
public record DeviceInfo(String name, Kind kind) {
  /** The kinds of device, from the one that is chosen first by default. */
  public enum Kind {
    GPU,
    INTEGRATED_GPU,
    ACCELERATOR,
    CPU
  }

  public boolean isGpu() {
    return kind == Kind.GPU || kind == Kind.INTEGRATED_GPU;
  }

  /** Returns the name and the kind, so that a CPU's result never passes for a GPU's. */
  public String description() {
    return name
        + switch (kind) {
          case GPU -> " [GPU]";
          case INTEGRATED_GPU -> " [integrated GPU]";
          case ACCELERATOR -> " [accelerator]";
          case CPU -> " [CPU]";
        };
  }
}
