package dev.rsr.kernels.internal.cpu;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.rsr.kernels.BackendException;
import dev.rsr.kernels.internal.BackendCore;
import dev.rsr.kernels.internal.KernelCore;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** The two back ends on the CPU, and the choice between them. */
public final class CpuBackend implements BackendCore {
  /** Forces a vector width, for tests. One wider than the hardware's is very slow. */
  static final String BITS_PROPERTY = "dev.rsr.vectorBits";

  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final AtomicBoolean WARNED = new AtomicBoolean();

  private final String name;
  private final String device;
  private final Supplier<Loops> loops;

  private CpuBackend(String name, String device, Supplier<Loops> loops) {
    this.name = name;
    this.device = device;
    this.loops = loops;
  }

  public static CpuBackend scalar() {
    return new CpuBackend("scalar", "CPU, 64-bit words", ScalarLoops::new);
  }

  public static CpuBackend vector() {
    Module module =
        ModuleLayer.boot()
            .findModule(VECTOR_MODULE)
            .orElseThrow(
                () ->
                    new BackendException(
                        "the Vector API is not enabled; start Java with --add-modules "
                            + VECTOR_MODULE));
    CpuBackend.class.getModule().addReads(module);
    Integer forcedBits = Integer.getInteger(BITS_PROPERTY);
    if (forcedBits != null && !Set.of(128, 256, 512).contains(forcedBits)) {
      throw new BackendException(BITS_PROPERTY + " must be 128, 256 or 512, not " + forcedBits);
    }
    int bits = ((IntSupplier) newVectorLoops()).getAsInt();
    if (bits < 128) {
      throw new BackendException("this JVM has no vectors of 128 bits or more; use scalar");
    }
    return new CpuBackend("vector", "CPU, " + bits + "-bit vectors", CpuBackend::newVectorLoops);
  }

  /** Returns {@code vector} where it is the faster, and otherwise {@code scalar} with a warning. */
  public static CpuBackend fastest() {
    try {
      CpuBackend vector = vector();
      requireCompiledVectors();
      return vector;
    } catch (BackendException e) {
      if (WARNED.compareAndSet(false, true)) {
        System.getLogger("dev.rsr.kernels")
            .log(System.Logger.Level.WARNING, "Using the scalar back end: " + e.getMessage());
      }
      return scalar();
    }
  }

  /** Vector code that the JIT does not turn into instructions is many times slower than scalar. */
  private static void requireCompiledVectors() {
    if (System.getProperty("java.vm.info", "").contains("interpreted")
        || !vmOption("TieredStopAtLevel", "4").equals("4")) {
      throw new BackendException(
          "vectors need the C2 compiler; start Java without -Xint and -XX:TieredStopAtLevel");
    }
    if (Integer.parseInt(vmOption("UseAVX", "2")) < 2) {
      throw new BackendException("vectors need AVX2, which this processor or -XX:UseAVX rules out");
    }
  }

  private static String vmOption(String name, String ifUnknown) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? ifUnknown : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError _) {
      return ifUnknown;
    }
  }

  private static Loops newVectorLoops() {
    try {
      return Class.forName(CpuBackend.class.getPackageName() + ".VectorLoops")
          .asSubclass(Loops.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new BackendException("this JDK's Vector API differs from JDK 25's: " + e, e);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String device() {
    return device;
  }

  @Override
  public int batchSize() {
    return 1 << 16;
  }

  @Override
  public KernelCore newKernel() {
    return newKernel(Layout.AUTO);
  }

  public KernelCore newKernel(Layout layout) {
    return new CpuKernel(loops.get(), layout);
  }

  @Override
  public void close() {}
}
