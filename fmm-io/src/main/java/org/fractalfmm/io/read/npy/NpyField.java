package org.fractalfmm.io.read.npy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fractalfmm.io.read.binary.NumberType;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Encoding;
import org.fractalfmm.io.read.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * One value in each row of an array.
 *
 * @param code NumPy's for its type, such as {@code <f8}
 * @param offset where it starts in a row
 * @param number its type, or that of its real and imaginary parts; null if it is no number that we
 *     read
 */
record NpyField(String name, String code, int offset, int bytes, @Nullable NumberType number) {
  private static final Pattern CODE = Pattern.compile("[<>|=]([biufcmMSUV])(\\d{1,7})(\\[.*\\])?");

  /** The field of a type; none if that has no fixed size, as Python's objects have not. */
  static Optional<NpyField> of(String name, String code, int offset) {
    Matcher parts = CODE.matcher(code);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String kind = parts.group(1);
    int size = Integer.parseInt(parts.group(2));
    NumberType number = NumberType.of(kind.equals("c") ? "f" + size / 2 : kind + size).orElse(null);
    return Optional.of(
        new NpyField(name, code, offset, kind.equals("U") ? 4 * size : size, number));
  }

  NpyField placed(String otherName, int otherOffset) {
    return new NpyField(otherName, code, otherOffset, bytes, number);
  }

  boolean isComplex() {
    return code.charAt(1) == 'c';
  }

  ByteOrder order() {
    return code.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  Column column(int index) {
    Column.Type type = Column.Type.REAL;
    if (number == null) {
      type = Column.Type.TEXT;
    } else if (isComplex()) {
      type = Column.Type.COMPLEX;
    } else if (Column.key(name).matches("charges|masses|weights")) {
      type = Column.Type.CHARGE;
    } else if (number == NumberType.B1 && !name.isEmpty()) {
      type = Column.Type.ATTRIBUTE;
    }
    return new Column(index, name, type);
  }

  boolean hasText() {
    return number == null ? "SU".indexOf(code.charAt(1)) >= 0 : !isComplex();
  }

  /** The value at an index as text. Strings are padded with zeros. */
  String text(ByteBuffer block, int index, Encoding encoding) {
    if (number != null) {
      return number.text(block, index);
    }
    byte[] stored = new byte[bytes];
    block.get(index, stored);
    String padded =
        code.charAt(1) == 'S'
            ? encoding.decode(stored)
            : new String(stored, Charset.forName(code.startsWith(">") ? "UTF-32BE" : "UTF-32LE"));
    return TextFile.trim(padded);
  }
}
