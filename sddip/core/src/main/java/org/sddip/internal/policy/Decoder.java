package org.sddip.internal.policy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Reads what {@link Encoder} wrote. Malformed data raises {@link IllegalArgumentException}. */
final class Decoder {
  private final Iterator<byte[]> blocks;
  private final long[] recent = new long[Encoder.SLOTS];
  private final long bytes;
  private byte[] block = new byte[0];
  private int position;

  Decoder(List<byte[]> blocks) {
    this.blocks = blocks.iterator();
    this.bytes = blocks.stream().mapToLong(each -> each.length).sum();
  }

  int integer() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = take();
      value |= (next & 0x7f) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  int[] integers() {
    int[] values = new int[count()];
    Arrays.setAll(values, unused -> integer());
    return values;
  }

  boolean flag() {
    return take() != 0;
  }

  double number() {
    int code = integer();
    if (code != 0) {
      return Double.longBitsToDouble(recent[code - 1]);
    }
    long bits = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      bits = (bits << 8) | take();
    }
    recent[Encoder.slot(bits)] = bits;
    return Double.longBitsToDouble(bits);
  }

  double[] numbers() {
    double[] values = new double[count()];
    Arrays.setAll(values, unused -> number());
    return values;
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
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) take();
    }
    return new String(text, StandardCharsets.UTF_8);
  }

  List<Row> rows() {
    return list(() -> new Row(vector(), number(), number()));
  }

  /** Reads a count and then that many items. */
  <T> List<T> list(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      items.add(item.get());
    }
    return List.copyOf(items);
  }

  /** Reads a number of items, each of which takes at least a byte. */
  int count() {
    int count = integer();
    if (count < 0 || count > bytes) {
      throw new IllegalArgumentException("count " + count);
    }
    return count;
  }

  boolean isAtEnd() {
    return position == block.length && !blocks.hasNext();
  }

  private int take() {
    while (position == block.length) {
      if (!blocks.hasNext()) {
        throw new IllegalArgumentException("the data ends early");
      }
      block = blocks.next();
      position = 0;
    }
    return block[position++] & 0xff;
  }
}
