package dev.rsr.kernels.internal.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.rsr.kernels.BackendException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Calls into OpenCL. Every error code becomes a {@link BackendException} that names the call. */
@FunctionalInterface
interface Driver {
  /** Returns what the function returns, unchecked: an Integer or a MemorySegment. */
  Object invoke(Function function, Object... arguments);

  /** Calls a function that returns an error code. */
  default void call(Function function, Object... arguments) {
    check(function, (int) invoke(function, arguments));
  }

  /** Calls a function that returns an object, supplying its last parameter for the error code. */
  default MemorySegment create(Function function, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment code = arena.allocate(JAVA_INT);
      MemorySegment created = (MemorySegment) invoke(function, append(arguments, code));
      check(function, code.get(JAVA_INT, 0));
      return created;
    }
  }

  /** Calls a query of any size, supplying its last three parameters. The result is on the heap. */
  default MemorySegment query(Function function, Object... arguments) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment size = arena.allocate(JAVA_LONG);
      call(function, append(arguments, 0L, NULL, size));
      long bytes = size.get(JAVA_LONG, 0);
      // The spare word of zeros ends a string that the driver left empty.
      MemorySegment value = arena.allocate(JAVA_LONG, bytes / Long.BYTES + 1);
      call(function, append(arguments, bytes, value, NULL));
      return MemorySegment.ofArray(value.toArray(JAVA_LONG));
    }
  }

  static void check(Function function, int code) {
    if (code != 0) {
      throw new BackendException(function.symbol + " failed with " + describe(code));
    }
  }

  /** Names the codes that a machine's state can cause; the others would be faults of this code. */
  static String describe(int code) {
    String name =
        switch (code) {
          case -1 -> "CL_DEVICE_NOT_FOUND";
          case -2 -> "CL_DEVICE_NOT_AVAILABLE";
          case -3 -> "CL_COMPILER_NOT_AVAILABLE";
          case -4 -> "CL_MEM_OBJECT_ALLOCATION_FAILURE";
          case -5 -> "CL_OUT_OF_RESOURCES";
          case -6 -> "CL_OUT_OF_HOST_MEMORY";
          case -11 -> "CL_BUILD_PROGRAM_FAILURE";
          case -14 -> "CL_EXEC_STATUS_ERROR_FOR_EVENTS_IN_WAIT_LIST";
          case -30 -> "CL_INVALID_VALUE";
          case -32 -> "CL_INVALID_PLATFORM";
          case -33 -> "CL_INVALID_DEVICE";
          case -36 -> "CL_INVALID_COMMAND_QUEUE";
          case -43 -> "CL_INVALID_BUILD_OPTIONS";
          case -54 -> "CL_INVALID_WORK_GROUP_SIZE";
          case -61 -> "CL_INVALID_BUFFER_SIZE";
          default -> "an OpenCL error";
        };
    String remedy = code == -4 || code == -61 ? "; try a lower -Ddev.rsr.deviceMegabytes" : "";
    return name + " (" + code + ")" + remedy;
  }

  private static Object[] append(Object[] first, Object... rest) {
    Object[] all = Arrays.copyOf(first, first.length + rest.length);
    System.arraycopy(rest, 0, all, first.length, rest.length);
    return all;
  }
}
