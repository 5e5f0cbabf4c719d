package org.fractalfmm.io.read.npy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** NumPy's number types, under their own codes: a kind and a size in bytes. */
enum NpyType {
  F4,
  F8,
  C8,
  C16,
  I1,
  I2,
  I4,
  I8,
  U1,
  U2,
  U4,
  U8;

  static Optional<NpyType> of(String code) {
    return Arrays.stream(values()).filter(type -> type.name().equalsIgnoreCase(code)).findAny();
  }

  int bytes() {
    return Integer.parseInt(name().substring(1));
  }

  /** The doubles that one element gives: 2 if complex, else 1. */
  int parts() {
    return this == C8 || this == C16 ? 2 : 1;
  }

  /** Converts the buffer's first numbers. */
  void decode(ByteBuffer bytes, double[] into, int count) {
    if (this == F8 || this == C16) {
      bytes.asDoubleBuffer().get(into, 0, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[i] = next(bytes);
    }
  }

  private double next(ByteBuffer bytes) {
    return switch (this) {
      case F4, C8 -> bytes.getFloat();
      case F8, C16 -> bytes.getDouble();
      case I1 -> bytes.get();
      case I2 -> bytes.getShort();
      case I4 -> bytes.getInt();
      case I8 -> (double) bytes.getLong();
      case U1 -> Byte.toUnsignedInt(bytes.get());
      case U2 -> Short.toUnsignedInt(bytes.getShort());
      case U4 -> (double) Integer.toUnsignedLong(bytes.getInt());
      case U8 -> unsigned(bytes.getLong());
    };
  }

  private static double unsigned(long bits) {
    return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xFFFFFFFFL);
  }
}
