package dev.rsr.kernels.internal.device;

/**
 * An open device: one memory of 64-bit words, and the compiled steps.
 *
 * <p>One thread opens, uses and closes it. Operations take effect in the order of the calls, and
 * fail with a {@link dev.rsr.kernels.BackendException}.
 */
public interface Device extends AutoCloseable {
  /** Returns the size of the memory in words. */
  int words();

  /** Copies the first {@code length} words of {@code source} to an address. */
  void write(int address, long[] source, int length);

  /** Copies {@code length} words from an address to the start of {@code target}. */
  void read(int address, long[] target, int length);

  /**
   * Runs a step, in any order, on the items from {@code arguments[0]} up to but excluding {@code
   * arguments[1]}, of which there is at least one. It need not wait for the result.
   */
  void launch(Step step, long[] arguments);

  @Override
  void close();
}
