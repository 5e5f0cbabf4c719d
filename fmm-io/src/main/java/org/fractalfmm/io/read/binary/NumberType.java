package org.fractalfmm.io.read.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The binary number types, under NumPy's codes: a kind and a size in bytes. */
public enum NumberType {
  F2,
  F4,
  F8,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8,
  B1;

  private final int bytes = name().charAt(1) - '0';

  public static Optional<NumberType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findAny();
  }

  public int bytes() {
    return bytes;
  }

  /** The number that starts at an index of a buffer. */
  public double at(ByteBuffer buffer, int index) {
    return switch (this) {
      case F2 -> half(buffer.getShort(index));
      case F4 -> buffer.getFloat(index);
      case F8 -> buffer.getDouble(index);
      case I1 -> buffer.get(index);
      case I2 -> buffer.getShort(index);
      case I4 -> buffer.getInt(index);
      case I8 -> (double) buffer.getLong(index);
      case U1, B1 -> Byte.toUnsignedInt(buffer.get(index));
      case U2 -> Short.toUnsignedInt(buffer.getShort(index));
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(index));
      case U8 -> unsigned(buffer.getLong(index));
    };
  }

  /** That number as a text file would have it, with all the digits of a long id. */
  public String text(ByteBuffer buffer, int index) {
    return switch (this) {
      case F2, F4 -> Float.toString((float) at(buffer, index));
      case F8 -> Double.toString(at(buffer, index));
      case I8 -> Long.toString(buffer.getLong(index));
      case U8 -> Long.toUnsignedString(buffer.getLong(index));
      default -> Long.toString((long) at(buffer, index));
    };
  }

  private static double unsigned(long bits) {
    return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xFFFFFFFFL);
  }

  /** IEEE 754's binary16: a sign, 5 bits of exponent with a bias of 15, and 10 of fraction. */
  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size;
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = exponent == 0 ? fraction * 0x1p-24 : Math.scalb(1024.0 + fraction, exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}
