package dev.rsr.kernels.internal.device;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives the JVM back the signal handlers that a driver replaces as it starts. PoCL takes SIGFPE,
 * after which an integer division by zero no longer throws anywhere in the process.
 */
public final class SignalGuard {
  private static final int SIGNALS = 32;

  /** More than any system's {@code struct sigaction}, which starts with the handler. */
  private static final long ACTION_BYTES = 512;

  private static final long SIG_IGN = 1;
  private static final @Nullable MethodHandle SIGACTION = findSigaction();

  private SignalGuard() {}

  /** Runs code that may start a driver or its compiler. */
  public static synchronized <T> T around(Supplier<T> driverCode) {
    if (SIGACTION == null) {
      return driverCode.get();
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment[] before = new MemorySegment[SIGNALS];
      for (int signal = 1; signal < SIGNALS; signal++) {
        before[signal] = current(SIGACTION, signal, arena);
      }
      try {
        return driverCode.get();
      } finally {
        for (int signal = 1; signal < SIGNALS; signal++) {
          long handler = before[signal].get(JAVA_LONG, 0);
          if (handler > SIG_IGN && current(SIGACTION, signal, arena).get(JAVA_LONG, 0) != handler) {
            call(SIGACTION, signal, before[signal], NULL);
          }
        }
      }
    }
  }

  /** Returns a signal's action, or zeros if it has none. */
  private static MemorySegment current(MethodHandle sigaction, int signal, Arena arena) {
    MemorySegment action = arena.allocate(ACTION_BYTES, Long.BYTES);
    call(sigaction, signal, NULL, action);
    return action;
  }

  private static void call(
      MethodHandle sigaction, int signal, MemorySegment in, MemorySegment out) {
    try {
      var _ = (int) sigaction.invokeExact(signal, in, out);
    } catch (Throwable e) {
      throw new IllegalStateException("sigaction could not be called", e);
    }
  }

  /** Returns null on Windows, and where native access is denied. */
  @SuppressWarnings("restricted")
  private static @Nullable MethodHandle findSigaction() {
    Linker linker = Linker.nativeLinker();
    FunctionDescriptor type = FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS, ADDRESS);
    try {
      return linker
          .defaultLookup()
          .find("sigaction")
          .map(address -> linker.downcallHandle(address, type))
          .orElse(null);
    } catch (IllegalCallerException e) {
      return null;
    }
  }
}
