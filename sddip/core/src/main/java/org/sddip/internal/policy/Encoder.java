package org.sddip.internal.policy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sddip.model.Row;
import org.sddip.model.SparseVector;

/** Writes numbers and text as bytes, exactly and compactly. {@link Decoder} reads them back. */
final class Encoder {
  /** Doubles recur in cuts and plans, so a recent one is written as its slot in a table. */
  static final int SLOTS = 1 << 13;

  private final Consumer<byte[]> sink;
  private final byte[] buffer = new byte[48 << 10];
  private final long[] recent = new long[SLOTS];
  private int size;

  /** Takes what receives the bytes, a block at a time. */
  Encoder(Consumer<byte[]> sink) {
    this.sink = sink;
  }

  static int slot(long bits) {
    return (int) ((bits * 0x9E3779B97F4A7C15L) >>> 51);
  }

  /** Writes each with seven bits to a byte, lowest first. */
  Encoder integer(int... values) {
    for (int value : values) {
      int rest = value;
      for (; (rest & ~0x7f) != 0; rest >>>= 7) {
        put(rest | 0x80);
      }
      put(rest);
    }
    return this;
  }

  Encoder integers(int[] values) {
    return integer(values.length).integer(values);
  }

  Encoder flag(boolean value) {
    return integer(value ? 1 : 0);
  }

  Encoder number(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int slot = slot(bits);
    if (recent[slot] == bits) {
      return integer(slot + 1);
    }
    recent[slot] = bits;
    integer(0);
    for (int shift = 56; shift >= 0; shift -= 8) {
      put((int) (bits >>> shift));
    }
    return this;
  }

  Encoder numbers(double[] values) {
    integer(values.length);
    Arrays.stream(values).forEach(this::number);
    return this;
  }

  Encoder vector(SparseVector vector) {
    integer(vector.size());
    for (int k = 0; k < vector.size(); k++) {
      integer(vector.indices()[k] - (k == 0 ? 0 : vector.indices()[k - 1]));
      number(vector.values()[k]);
    }
    return this;
  }

  Encoder text(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    integer(bytes.length);
    IntStream.range(0, bytes.length).forEach(i -> put(bytes[i]));
    return this;
  }

  Encoder rows(List<Row> rows) {
    return list(rows, row -> vector(row.terms()).number(row.lower()).number(row.upper()));
  }

  /** Writes a count and then the items. */
  <T> Encoder list(Collection<T> items, Consumer<T> item) {
    integer(items.size());
    items.forEach(item);
    return this;
  }

  void flush() {
    if (size > 0) {
      sink.accept(Arrays.copyOf(buffer, size));
      size = 0;
    }
  }

  private void put(int lowByte) {
    buffer[size++] = (byte) lowByte;
    if (size == buffer.length) {
      flush();
    }
  }
}
