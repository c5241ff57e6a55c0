package org.sddip.internal.policy;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Reads what {@link Encoder} wrote. Malformed data raises an unchecked exception. */
final class Decoder {
  private final ByteBuffer bytes;
  private final long[] recent = new long[Encoder.SLOTS];

  Decoder(byte[] data) {
    bytes = ByteBuffer.wrap(data);
  }

  int integer() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = bytes.get();
      value |= (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  int[] integers() {
    return IntStream.generate(this::integer).limit(count()).toArray();
  }

  boolean flag() {
    return bytes.get() != 0;
  }

  double number() {
    int code = integer();
    long bits = code == 0 ? bytes.getLong() : recent[code - 1];
    recent[code == 0 ? Encoder.slot(bits) : code - 1] = bits;
    return Double.longBitsToDouble(bits);
  }

  double[] numbers() {
    return DoubleStream.generate(this::number).limit(count()).toArray();
  }

  SparseVector vector() {
    int[] indices = new int[count()];
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = integer() + (k == 0 ? 0 : indices[k - 1]);
      values[k] = number();
    }
    return new SparseVector(indices, values);
  }

  String text() {
    byte[] text = new byte[count()];
    bytes.get(text);
    return new String(text, StandardCharsets.UTF_8);
  }

  List<Row> rows() {
    return list(() -> new Row(vector(), number(), number()));
  }

  /** Reads a count and then that many items. */
  <T> List<T> list(Supplier<T> item) {
    return Stream.generate(item).limit(count()).toList();
  }

  /** Reads a number of items, each of which takes at least a byte. */
  int count() {
    return Objects.checkIndex(integer(), bytes.capacity() + 1);
  }

  boolean isAtEnd() {
    return !bytes.hasRemaining();
  }
}
