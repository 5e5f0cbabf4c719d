package org.fractalfmm.io.read.ply;

import java.util.Locale;
import java.util.Map;
import org.fractalfmm.io.read.binary.NumberType;
import org.jspecify.annotations.Nullable;

/**
 * The type of a property, by its name in the header.
 *
 * @param number null for a type that is unknown, whose size in a binary file is unknown too
 */
record PlyType(String name, @Nullable NumberType number) {
  /** The format has the first eight, each under two names. Writers add the others. */
  private static final Map<String, NumberType> TYPES =
      Map.ofEntries(
          Map.entry("char|int8", NumberType.I1),
          Map.entry("uchar|uint8|byte", NumberType.U1),
          Map.entry("short|int16", NumberType.I2),
          Map.entry("ushort|uint16", NumberType.U2),
          Map.entry("int|int32", NumberType.I4),
          Map.entry("uint|uint32", NumberType.U4),
          Map.entry("float|float32", NumberType.F4),
          Map.entry("double|float64", NumberType.F8),
          Map.entry("long|longlong|int64", NumberType.I8),
          Map.entry("ulong|ulonglong|uint64", NumberType.U8),
          Map.entry("half|float16", NumberType.F2),
          Map.entry("bool", NumberType.B1));

  static PlyType of(String word) {
    String name = word.toLowerCase(Locale.ROOT);
    return new PlyType(
        word,
        TYPES.entrySet().stream()
            .filter(type -> name.matches(type.getKey()))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(null));
  }

  /** The bytes of a value in a binary file; 0 if that is unknown. */
  int bytes() {
    return number == null ? 0 : number.bytes();
  }
}
