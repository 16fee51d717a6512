package dev.rsr.kernels.internal.cpu;

import dev.rsr.kernels.BackendException;
import dev.rsr.kernels.internal.BackendCore;
import dev.rsr.kernels.internal.KernelCore;
import java.util.concurrent.atomic.AtomicBoolean;

/** The two back ends on the CPU, and the choice between them. */
public final class CpuBackend implements BackendCore {
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  /** The width of the vectors, or 0 for the scalar back end. */
  private final int bits;

  private CpuBackend(int bits) {
    this.bits = bits;
  }

  public static CpuBackend scalar() {
    return new CpuBackend(0);
  }

  public static CpuBackend vector() {
    return new CpuBackend(VectorSupport.bits());
  }

  /** Returns {@code vector} where it is the faster, and otherwise {@code scalar} with a warning. */
  public static CpuBackend fastest() {
    try {
      CpuBackend vector = vector();
      VectorSupport.requireCompiled();
      return vector;
    } catch (BackendException e) {
      if (WARNED.compareAndSet(false, true)) {
        System.getLogger("dev.rsr.kernels")
            .log(System.Logger.Level.WARNING, "Using the scalar back end: " + e.getMessage());
      }
      return scalar();
    }
  }

  /** Gets ready for a job whose kernels will take about this long, and returns this. */
  public CpuBackend expecting(double seconds) {
    if (bits > 0) {
      WarmingLoops.expect(seconds);
    }
    return this;
  }

  static ScalarLoops newVectorLoops() {
    return VectorSupport.load(ScalarLoops.class, "VectorLoops");
  }

  @Override
  public String name() {
    return bits == 0 ? "scalar" : "vector";
  }

  @Override
  public String device() {
    return bits == 0 ? "CPU, 64-bit words" : "CPU, " + bits + "-bit vectors";
  }

  @Override
  public int batchSize() {
    return 1 << 16;
  }

  @Override
  public KernelCore newKernel() {
    return bits == 0 || VectorSupport.isForced()
        ? newKernel(Layout.AUTO)
        : new CpuKernel(new WarmingLoops(), Layout.AUTO);
  }

  /** Returns a kernel for tests and benchmarks, which runs vector loops from its first call. */
  public KernelCore newKernel(Layout layout) {
    return new CpuKernel(bits == 0 ? new ScalarLoops() : newVectorLoops(), layout);
  }

  @Override
  public void close() {}
}
