package org.fractalfmm.io.read.ply;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** PLY's number types, each of which has two names. */
enum PlyType {
  INT8("char", 1),
  UINT8("uchar", 1),
  INT16("short", 2),
  UINT16("ushort", 2),
  INT32("int", 4),
  UINT32("uint", 4),
  FLOAT32("float", 4),
  FLOAT64("double", 8);

  private final String alias;
  private final int bytes;

  PlyType(String alias, int bytes) {
    this.alias = alias;
    this.bytes = bytes;
  }

  static Optional<PlyType> of(String word) {
    return Arrays.stream(values())
        .filter(type -> type.alias.equalsIgnoreCase(word) || type.name().equalsIgnoreCase(word))
        .findAny();
  }

  int bytes() {
    return bytes;
  }

  double next(ByteBuffer buffer) {
    return switch (this) {
      case INT8 -> buffer.get();
      case UINT8 -> Byte.toUnsignedInt(buffer.get());
      case INT16 -> buffer.getShort();
      case UINT16 -> Short.toUnsignedInt(buffer.getShort());
      case INT32 -> buffer.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case FLOAT32 -> buffer.getFloat();
      case FLOAT64 -> buffer.getDouble();
    };
  }

  /** A value as an ASCII file would have it. */
  String text(double value) {
    return switch (this) {
      case FLOAT32 -> Float.toString((float) value);
      case FLOAT64 -> Double.toString(value);
      default -> Long.toString((long) value);
    };
  }
}
