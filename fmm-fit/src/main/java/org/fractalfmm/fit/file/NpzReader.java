package org.fractalfmm.fit.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Reads the arrays of an archive, in the forms that {@link NpzWriter} or NumPy itself writes them.
 * It throws {@link ZipException} for one that is missing, damaged or of another type or shape. A
 * length of {@link #ANY} is free.
 */
record NpzReader(ZipFile zip) {
  static final int ANY = -1;
  static final Charset TEXT = Charset.forName("UTF-32LE");

  private static final String MAGIC_AND_VERSION = "\u0093NUMPY\u0001\u0000";
  private static final Pattern HEADER =
      Pattern.compile(
          "\\{'descr': '(<f8|<i8|<U([1-9]\\d{0,5}))', 'fortran_order': (False|True), 'shape': \\((\\d{0,9}),? ?(\\d{0,9})\\), }\\s*");
  private static final int BLOCK = 1 << 16;

  /** The size and type of an array, of which a lone element is one row and one column. */
  private record ArrayForm(String type, int bytesEach, int rows, int columns, boolean byColumn) {}

  @FunctionalInterface
  private interface Elements<T> {
    T read(ArrayForm form, DataInputStream in) throws IOException;
  }

  /** Finite numbers, as [column][row]. */
  double[][] columns(String name, int rows, int columns) throws IOException {
    double[][] values = read(name, "<f8|<i8", rows, columns, NpzReader::numbers);
    if (!Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new ZipException(name + " holds a number that is not finite");
    }
    return values;
  }

  double[] list(String name, int length) throws IOException {
    return columns(name, length, 1)[0];
  }

  double number(String name) throws IOException {
    return list(name, 1)[0];
  }

  List<String> texts(String name, int length) throws IOException {
    return read(
        name,
        "<U\\d+",
        length,
        1,
        (form, in) -> {
          List<String> texts = new ArrayList<>();
          for (int i = 0; i < form.rows; i++) {
            texts.add(new String(in.readNBytes(form.bytesEach), TEXT).replace("\0", ""));
          }
          return texts;
        });
  }

  private <T> T read(String name, String types, int rows, int columns, Elements<T> elements)
      throws IOException {
    ZipEntry entry = zip.getEntry(name + ".npy");
    if (entry == null) {
      throw new ZipException(name + " is missing");
    }
    // A ZipFile does not test its entries' checksums.
    CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    try (DataInputStream in = new DataInputStream(checked)) {
      ArrayForm form = form(name, in);
      double bytes = (double) form.bytesEach * form.rows * Math.max(1, form.columns);
      if (!form.type.matches(types)
          || (rows != ANY && rows != form.rows)
          || (columns != ANY && columns != form.columns)
          || Math.max(bytes, form.columns) > (double) entry.getSize()) {
        throw new ZipException(name + " has the wrong type or shape");
      }
      T result = elements.read(form, in);
      if (in.read() >= 0 || checked.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException(name + " does not match its checksum");
      }
      return result;
    }
  }

  private static ArrayForm form(String name, DataInputStream in) throws IOException {
    String magic = new String(in.readNBytes(MAGIC_AND_VERSION.length()), ISO_8859_1);
    int length = Short.toUnsignedInt(Short.reverseBytes(in.readShort()));
    Matcher header = HEADER.matcher(new String(in.readNBytes(length), ISO_8859_1));
    if (!magic.equals(MAGIC_AND_VERSION) || !header.matches()) {
      throw new ZipException(name + " is no array of doubles, integers or text");
    }
    return new ArrayForm(
        header.group(1),
        header.group(2) == null ? Long.BYTES : Integer.BYTES * Integer.parseInt(header.group(2)),
        header.group(4).isEmpty() ? 1 : Integer.parseInt(header.group(4)),
        header.group(5).isEmpty() ? 1 : Integer.parseInt(header.group(5)),
        header.group(3).equals("True"));
  }

  private static double[][] numbers(ArrayForm form, DataInputStream in) throws IOException {
    double[][] values = new double[form.columns][form.rows];
    ByteBuffer block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    boolean real = form.type.equals("<f8");
    long count = (long) form.rows * form.columns;
    for (long i = 0; i < count; i++) {
      if (!block.hasRemaining()) {
        block.position(0).limit((int) Math.min(BLOCK, Long.BYTES * (count - i)));
        in.readFully(block.array(), 0, block.limit());
      }
      int column = (int) (form.byColumn ? i / form.rows : i % form.columns);
      int row = (int) (form.byColumn ? i % form.rows : i / form.columns);
      values[column][row] = real ? block.getDouble() : (double) block.getLong();
    }
    return values;
  }
}
