package dev.rsr.kernels.internal.cpu;

import com.sun.management.ThreadMXBean;
import dev.rsr.kernels.BackendException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Moves some loops from scalar to vector code once the JIT has compiled that. Until then it is a
 * hundred times slower, so no caller runs it. When the scalar loops have had enough work, a thread
 * of its own rehearses the vector ones until they allocate nothing, as only compiled ones do. Both
 * give the same bits, so it does not matter when that is. Loops that stay slow are never used.
 */
public abstract class WarmUp implements Runnable {
  /** The calls of each loop in one rehearsal. */
  protected static final int CALLS = 256;

  /** A job that ends sooner would not live to see the compiled code. */
  static final long SCALAR_CYCLES = 150_000_000;

  /** About as many calls as make the JIT start on a method. */
  private static final int EAGER_ROUNDS = 24;

  private static final int MOST_ROUNDS = 5000;
  private static final long PAUSE_NANOS = 2_000_000;

  private final AtomicLong cycles = new AtomicLong();
  private volatile boolean warm;

  protected WarmUp() {}

  /**
   * Calls the vector loops. It should take every branch that real work takes, or the compiled code
   * is thrown away when that work comes.
   */
  protected abstract void rehearse();

  /** Counts the rough cycles of some more scalar work, and returns whether vectors should do it. */
  public final boolean isWarmAfter(long work) {
    if (!warm && cycles.get() < SCALAR_CYCLES) {
      long before = cycles.getAndAdd(work);
      if (before < SCALAR_CYCLES && before + work >= SCALAR_CYCLES) {
        Thread.ofPlatform().daemon().name("rsr-warm-up").start(this);
      }
    }
    return warm;
  }

  @Override
  public final void run() {
    try {
      VectorSupport.bits();
      VectorSupport.requireCompiled();
      warm = rehearseUntilCompiled();
    } catch (BackendException | LinkageError _) {
      // The scalar loops carry on. Opening a back end tells the user why.
    }
  }

  /** Creates the public class of this name that lies beside its supertype. */
  protected static <T> T load(Class<T> type, String name) {
    return VectorSupport.load(type, name);
  }

  private boolean rehearseUntilCompiled() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      rehearse();
      // A program may have turned the count off, and then the rounds must do.
      if (before < 0
          ? round > 10 * EAGER_ROUNDS
          : threads.getCurrentThreadAllocatedBytes() == before) {
        return true;
      }
      if (round > EAGER_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
    return false;
  }
}
