package org.fractalfmm.io.read.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Orientation;

/**
 * The header of a .npy file, in versions 1 to 3.
 *
 * @param element the fields of one element: one without a name, unless the array is structured
 * @param shape its one or two sizes
 * @param length its bytes, after which the array starts
 */
record NpyHeader(
    List<NpyField> element, int elementBytes, boolean fortranOrder, List<Long> shape, int length) {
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
    byte[] text = in.readNBytes((int) Math.min(size, MOST_BYTES));
    Map<Object, Object> entries =
        PythonLiteral.dictionary(new String(text, version == 3 ? UTF_8 : ISO_8859_1));
    Object descr = entries.get("descr");
    if (text.length != size
        || descr == null
        || !(entries.get("fortran_order") instanceof Boolean fortran)) {
      throw RecordLayout.damaged(file);
    }
    RecordLayout layout = new RecordLayout(file, descr);
    List<Long> shape = RecordLayout.sizes(entries.get("shape"), file);
    NpyHeader header =
        new NpyHeader(
            layout.fields(),
            layout.bytes(),
            fortran,
            shape,
            start.length() + littleEndian.length + text.length);
    if (shape.isEmpty() || shape.size() > 2 || (header.isStructured() && header.columns() != 1)) {
      throw new BadInputException(
          "%s has shape %s; reshape it to %s"
              .formatted(
                  file,
                  header.shapeText(),
                  header.isStructured() ? "(points,)" : "(points, columns)"));
    }
    return header;
  }

  boolean isStructured() {
    return element.size() != 1 || !element.get(0).name().isEmpty();
  }

  /** See {@link Orientation#isByColumn}. */
  boolean isByColumn(Path file, SourceRequest request) {
    return shape.size() == 2
        && !isStructured()
        && Orientation.isByColumn(file, rows(), columns(), request);
  }

  long rows() {
    return shape.get(0);
  }

  long columns() {
    return shape.size() == 1 ? 1 : shape.get(1);
  }

  String shapeText() {
    return shape.stream()
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(", shape.size() == 1 ? ",)" : ")"));
  }

  /** The size that the whole file must have. */
  double fileBytes() {
    return length + (double) rows() * (double) columns() * elementBytes;
  }

  /** Says that the file has "fewer" or "more" bytes than it should. */
  BadInputException mismatch(Path file, String comparison) {
    return new BadInputException(
        "%s has %s bytes than the %s that its shape %s takes; save it again, as one array"
            .formatted(file, comparison, (long) fileBytes(), shapeText()));
  }
}
