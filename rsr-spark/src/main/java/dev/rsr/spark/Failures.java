package dev.rsr.spark;

import dev.rsr.engine.SystemFunctionException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** Carries exceptions from an executor to the driver, and tells them from a JVM's exit. */
final class Failures {
  private Failures() {}

  /**
   * An unchecked exception in several serial forms, the most faithful first. A cause may hold what
   * cannot be written, or be of a class that the driver lacks; the later forms replace causes.
   */
  record Packed(List<byte[]> forms) implements Serializable {
    void rethrow() {
      Throwable failure = unpack();
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }

    private Throwable unpack() {
      for (byte[] form : forms.subList(0, forms.size() - 1)) {
        try {
          return Wire.read(form, Throwable.class);
        } catch (RuntimeException | LinkageError _) {
          // The next form asks less of this process.
        }
      }
      return Wire.read(forms.getLast(), Throwable.class);
    }
  }

  /** Has the class name, message, stack and causes of an exception that cannot travel. */
  private static final class StandIn extends RuntimeException {
    private static final long serialVersionUID = 1;

    StandIn(Throwable original) {
      super(original.toString(), original.getCause());
      setStackTrace(original.getStackTrace());
      for (Throwable suppressed : original.getSuppressed()) {
        addSuppressed(suppressed);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  static Packed pack(Throwable failure) {
    List<Predicate<Throwable>> kept =
        List.of(_ -> true, e -> e == failure, e -> e instanceof SystemFunctionException);
    List<byte[]> forms = new ArrayList<>();
    for (Predicate<Throwable> keep : kept) {
      try {
        forms.add(
            Wire.write(
                failure, o -> o instanceof Throwable e && !keep.test(e) ? new StandIn(e) : o));
      } catch (RuntimeException _) {
        // The last form holds only classes that are known to be serialisable.
      }
    }
    return new Packed(forms);
  }

  /** Returns the first line of a message: Spark's go on with whole stack traces. */
  static String summary(Throwable failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return message.lines().findFirst().orElse(failure.toString());
  }

  /** An exiting JVM stops Spark and the simulators, so what fails then is nobody's fault. */
  static boolean isJvmExiting() {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
      return false;
    } catch (IllegalStateException _) {
      return true;
    }
  }
}
