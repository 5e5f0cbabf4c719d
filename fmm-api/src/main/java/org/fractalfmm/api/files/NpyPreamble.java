package org.fractalfmm.api.files;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;

/** What stands before the numbers of an array in NumPy's format, version 1.0, in C order. */
public final class NpyPreamble {
  private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;

  private NpyPreamble() {}

  /**
   * Makes the preamble of an array.
   *
   * @param type NumPy's name for its elements, such as "&lt;f8"
   * @param shape its length along each axis; none for a single element
   */
  public static byte[] of(String type, int... shape) {
    String lengths =
        Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(", "));
    StringBuilder text = new StringBuilder("{'descr': '").append(type);
    text.append("', 'fortran_order': False, 'shape': (").append(lengths);
    text.append(shape.length == 1 ? ",), }" : "), }");
    int prefix = MAGIC_AND_VERSION.length + Short.BYTES;
    text.append(" ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT))).append('\n');
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC_AND_VERSION)
        .putShort((short) text.length())
        .put(text.toString().getBytes(US_ASCII))
        .array();
  }
}
