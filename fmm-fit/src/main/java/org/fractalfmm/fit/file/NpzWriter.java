package org.fractalfmm.fit.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fractalfmm.api.files.NpyPreamble;

/** Writes named arrays as a NumPy archive. The same arrays give the same bytes. */
final class NpzWriter {
  private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final ZipOutputStream zip;
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  /** Writes to an archive, which the caller ends. */
  NpzWriter(ZipOutputStream zip) {
    this.zip = zip;
    // Weights are all but random bits.
    zip.setLevel(Deflater.NO_COMPRESSION);
  }

  /** Doubles, by their index in C order. */
  void reals(String name, LongToDoubleFunction values, int... shape) throws IOException {
    array(name, "<f8", i -> Double.doubleToRawLongBits(values.applyAsDouble(i)), shape);
  }

  void reals(String name, double[] values) throws IOException {
    reals(name, i -> values[(int) i], values.length);
  }

  void real(String name, double value) throws IOException {
    reals(name, i -> value);
  }

  void integers(String name, LongUnaryOperator values, int... shape) throws IOException {
    array(name, "<i8", values, shape);
  }

  void integer(String name, long value) throws IOException {
    integers(name, i -> value);
  }

  void texts(String name, List<String> texts, int... shape) throws IOException {
    int width =
        Math.max(
            1,
            texts.stream().mapToInt(text -> text.codePointCount(0, text.length())).max().orElse(0));
    begin(name, "<U" + width, shape);
    for (String text : texts) {
      zip.write(Arrays.copyOf(text.getBytes(NpzReader.TEXT), Integer.BYTES * width));
    }
  }

  private void array(String name, String type, LongUnaryOperator bits, int... shape)
      throws IOException {
    begin(name, type, shape);
    long count = Arrays.stream(shape).asLongStream().reduce(1, Math::multiplyExact);
    for (long i = 0; i < count; i++) {
      block.putLong(bits.applyAsLong(i));
      if (!block.hasRemaining() || i == count - 1) {
        zip.write(block.array(), 0, block.position());
        block.clear();
      }
    }
  }

  private void begin(String name, String type, int... shape) throws IOException {
    ZipEntry entry = new ZipEntry(name + ".npy");
    entry.setTimeLocal(NO_TIME);
    zip.putNextEntry(entry);
    zip.write(NpyPreamble.of(type, shape));
  }
}
