package dev.rsr.kernels;

import dev.rsr.kernels.internal.BackendCore;

/** A place where kernels run, from {@link Backends}. Threads may share it. */
public final class Backend implements AutoCloseable {
  private final BackendCore core;

  Backend(BackendCore core) {
    this.core = core;
  }

  /** Returns {@code scalar}, {@code vector}, {@code opencl} or {@code tornado}. */
  public String name() {
    return core.name();
  }

  /** Describes the hardware in use. */
  public String device() {
    return core.device();
  }

  /** Returns how many samples a call should hold to keep this back end busy. */
  public int batchSize() {
    return core.batchSize();
  }

  /** Returns a kernel for one thread, valid until this back end is closed. */
  public Kernel newKernel() {
    return new Kernel(core.newKernel());
  }

  /** Releases what the back end holds on its devices. */
  @Override
  public void close() {
    core.close();
  }
}
