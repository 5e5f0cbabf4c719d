package org.fractalfmm.io.read.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.input.Limits;

/**
 * The header of a .npy file, in versions 1 to 3.
 *
 * @param length its bytes, after which the array starts
 */
record NpyHeader(
    NpyType type, ByteOrder order, boolean fortranOrder, int rows, int columns, int length) {
  private static final String MAGIC = (char) 0x93 + "NUMPY";
  private static final int MOST_BYTES = 1 << 20;

  static NpyHeader read(InputStream in, Path file) throws IOException {
    String start = new String(in.readNBytes(8), ISO_8859_1);
    if (start.length() < 8 || !start.startsWith(MAGIC)) {
      throw new BadInputException(file + " is not a NumPy array; write it with numpy.save");
    }
    int version = start.charAt(MAGIC.length());
    if (version < 1 || version > 3) {
      throw new BadInputException(
          "%s is in .npy version %s; versions 1 to 3 can be read".formatted(file, version));
    }
    byte[] littleEndian = in.readNBytes(version == 1 ? 2 : 4);
    long size = 0;
    for (int i = 0; i < littleEndian.length; i++) {
      size |= Byte.toUnsignedLong(littleEndian[i]) << (8 * i);
    }
    String text = new String(in.readNBytes((int) Math.min(size, MOST_BYTES)), ISO_8859_1);
    if (text.length() != size) {
      throw damaged(file);
    }
    return parse(text, start.length() + littleEndian.length + text.length(), file);
  }

  private static NpyHeader parse(String text, int length, Path file) {
    String descr = entry(text, "descr", "['\"]?(\\[|[^'\"]+)", file);
    NpyType type = NpyType.of(descr.substring(1)).orElseThrow(() -> unknownType(descr, file));
    ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    boolean fortran = entry(text, "fortran_order", "(True|False)", file).equals("True");
    String shape = entry(text, "shape", "(\\([^)]*\\))", file);
    Matcher sizes =
        Pattern.compile("\\((\\d{1,18})L?,(?:(\\d{1,18})L?,?)?\\)").matcher(shape.replace(" ", ""));
    if (!sizes.matches()) {
      throw new BadInputException(
          "%s has shape %s; reshape it to (points, columns)".formatted(file, shape));
    }
    long rows = Long.parseLong(sizes.group(1));
    long columns = sizes.group(2) == null ? 1 : Long.parseLong(sizes.group(2));
    if (rows > Limits.ROWS || columns > Limits.COLUMNS) {
      throw new BadInputException(
          "%s has shape %s; it needs a row for each point, and at most %s rows and %s columns"
              .formatted(file, shape, Limits.ROWS, Limits.COLUMNS));
    }
    return new NpyHeader(type, order, fortran, (int) rows, (int) columns, length);
  }

  /** The size that the whole file must have. */
  long fileBytes() {
    return length + (long) rows * columns * type.bytes();
  }

  /** Says that the file has "fewer" or "more" bytes than it should. */
  BadInputException mismatch(Path file, String comparison) {
    return new BadInputException(
        "%s has %s bytes than the %s that its shape (%s, %s) takes; save it again, as one array"
            .formatted(file, comparison, fileBytes(), rows, columns));
  }

  private static String entry(String text, String key, String value, Path file) {
    Matcher matcher = Pattern.compile(key + "['\"]\\s*:\\s*" + value).matcher(text);
    if (!matcher.find()) {
      throw damaged(file);
    }
    return matcher.group(1);
  }

  private static BadInputException unknownType(String descr, Path file) {
    return new BadInputException(
        "%s holds %s; save a plain array of float64, float32, integers or complex numbers"
            .formatted(file, descr.equals("[") ? "records with named fields" : "type " + descr));
  }

  private static BadInputException damaged(Path file) {
    return new BadInputException(file + ": the .npy header is damaged; save the array again");
  }
}
