package org.sddip.spark.internal.wire;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.sddip.InputException;

/** Turns messages into bytes, so that Spark's serializer and class loaders never meet our types. */
public final class Wire {
  private Wire() {}

  public static byte[] write(@Nullable Object message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(message);
    } catch (NotSerializableException e) {
      throw new InputException(
          "A strategy holds a "
              + e.getMessage()
              + ", which cannot be sent to Spark's executors. Make it Serializable, or its field transient.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads a message made of our own types. */
  public static <T> T read(byte[] bytes, Class<T> type) {
    return read(bytes, type, Wire.class.getClassLoader());
  }

  /** Reads a message that may hold a plug-in's types. */
  public static <T> T read(byte[] bytes, Class<T> type, ClassLoader loader) {
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes)) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass description)
              throws IOException, ClassNotFoundException {
            try {
              return Class.forName(description.getName(), false, loader);
            } catch (ClassNotFoundException primitiveOrMissing) {
              return super.resolveClass(description);
            }
          }
        }) {
      return type.cast(in.readObject());
    } catch (ClassNotFoundException e) {
      throw new InputException(
          "Spark's executors lack the class " + e.getMessage() + ". Give its jar with --plugins.",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException("A message from Spark could not be read: " + e, e);
    }
  }
}
