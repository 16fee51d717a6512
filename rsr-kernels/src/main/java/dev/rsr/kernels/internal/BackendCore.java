package dev.rsr.kernels.internal;

/** What a back end implements behind {@link dev.rsr.kernels.Backend}. Thread-safe. */
public interface BackendCore {
  String name();

  String device();

  int batchSize();

  KernelCore newKernel();

  void close();
}
