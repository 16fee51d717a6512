package dev.rsr.kernels.internal.opencl;

import dev.rsr.kernels.BackendException;
import java.lang.foreign.Arena;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The system's OpenCL library. It stays loaded, because drivers do not survive unloading. */
@SuppressWarnings("restricted")
final class NativeDriver implements Driver {
  private static final List<String> LIBRARIES =
      List.of(
          "libOpenCL.so.1",
          System.mapLibraryName("OpenCL"),
          "/System/Library/Frameworks/OpenCL.framework/OpenCL");

  private static @Nullable Driver system;

  private final Map<Function, MethodHandle> handles = new EnumMap<>(Function.class);

  private NativeDriver(SymbolLookup library) {
    for (Function function : Function.values()) {
      MemorySegment address =
          library
              .find(function.symbol)
              .orElseThrow(() -> new BackendException("OpenCL lacks " + function.symbol));
      MethodHandle handle = Linker.nativeLinker().downcallHandle(address, function.descriptor());
      handles.put(
          function,
          handle
              .asSpreader(Object[].class, handle.type().parameterCount())
              .asType(MethodType.methodType(Object.class, Object[].class)));
    }
  }

  static synchronized Driver system() {
    if (system == null) {
      system = load(LIBRARIES);
    }
    return system;
  }

  static Driver load(List<String> libraries) {
    for (String name : libraries) {
      try {
        return new NativeDriver(SymbolLookup.libraryLookup(name, Arena.global()));
      } catch (IllegalArgumentException notHere) {
        // Each system has the library under one of the names.
      } catch (IllegalCallerException e) {
        Module module = NativeDriver.class.getModule();
        throw new BackendException(
            "OpenCL needs native access; start Java with --enable-native-access="
                + (module.isNamed() ? module.getName() : "ALL-UNNAMED"),
            e);
      }
    }
    throw new BackendException("no OpenCL library was found; " + OpenClProvider.REMEDY);
  }

  @Override
  public Object invoke(Function function, Object... arguments) {
    try {
      return (Object) Objects.requireNonNull(handles.get(function)).invokeExact(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new BackendException(function.symbol + " could not be called", e);
    }
  }
}
