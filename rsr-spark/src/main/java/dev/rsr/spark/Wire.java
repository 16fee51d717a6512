package dev.rsr.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;

/** Java serialisation between the driver and the executors of one application. */
final class Wire {
  private Wire() {}

  static byte[] write(Object value) {
    return write(value, UnaryOperator.identity());
  }

  /** Writes what {@code replacement} gives in place of each object within the value. */
  static byte[] write(Object value, UnaryOperator<Object> replacement) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return replacement.apply(object);
          }
        }) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Writes the user's function and sampler, and proves that they can be read again. */
  static byte[] writeUsers(Object blueprint) {
    String problem = "the system function or the sampler cannot be sent to Spark: ";
    try {
      byte[] bytes = write(blueprint);
      read(bytes, Object.class);
      return bytes;
    } catch (RuntimeException e) {
      if (e.getCause() instanceof NotSerializableException cause) {
        throw new IllegalArgumentException(
            problem
                + "it holds a "
                + cause.getMessage()
                + ", which is not Serializable. A lambda or inner class holds all that it uses, and"
                + " often 'this'; create such objects in SystemFunction.newEvaluator() instead",
            cause);
      }
      throw new IllegalArgumentException(problem + Failures.summary(e), e);
    }
  }

  static <T> T read(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new Input(new ByteArrayInputStream(bytes))) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "the class %s is missing; give its jar to Spark with --jars or spark.jars"
              .formatted(e.getMessage()),
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Spark puts the application's jars in the context class loader, which may not be ours. */
  private static final class Input extends ObjectInputStream {
    Input(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description)
        throws IOException, ClassNotFoundException {
      try {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return Class.forName(description.getName(), false, loader);
      } catch (ClassNotFoundException _) {
        return super.resolveClass(description);
      }
    }
  }
}
