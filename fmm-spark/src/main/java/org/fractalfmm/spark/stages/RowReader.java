package org.fractalfmm.spark.stages;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.fractalfmm.api.BadInputException;

/** Reads a point's numbers from a row: its coordinates, then any charges. */
record RowReader(StructType schema, int[] ordinals) implements Serializable {
  private static final int LONGEST_ROW_SHOWN = 400;

  /** Finds each column by its exact name, else in any letter case. */
  static RowReader of(StructType schema, List<String> names) {
    return new RowReader(schema, names.stream().mapToInt(name -> ordinal(schema, name)).toArray());
  }

  private static int ordinal(StructType schema, String name) {
    List<String> all = List.of(schema.fieldNames());
    Predicate<String> matches = all.contains(name) ? name::equals : name::equalsIgnoreCase;
    int[] found = IntStream.range(0, all.size()).filter(i -> matches.test(all.get(i))).toArray();
    if (found.length != 1) {
      throw new BadInputException(
          "%s named \"%s\"; the columns are %s"
              .formatted(
                  found.length == 0 ? "no column is" : "several columns are",
                  name,
                  String.join(", ", all)));
    }
    DataType type = schema.fields()[found[0]].dataType();
    if (!(type instanceof NumericType || type instanceof StringType)) {
      throw new BadInputException(
          "the column %s holds %s, not numbers".formatted(name, type.simpleString()));
    }
    return found[0];
  }

  /** Writes the numbers, or throws {@link BadInputException} that shows the row. */
  void read(InternalRow row, double[] point) {
    for (int i = 0; i < ordinals.length; i++) {
      point[i] = row.isNullAt(ordinals[i]) ? Double.NaN : number(row, ordinals[i]);
      if (!Double.isFinite(point[i])) {
        throw new BadInputException(
            "%s is %s in the row %s"
                .formatted(
                    schema.fields()[ordinals[i]].name(),
                    row.isNullAt(ordinals[i]) ? "missing" : "not a finite number",
                    show(row)));
      }
    }
  }

  private double number(InternalRow row, int ordinal) {
    DataType type = schema.fields()[ordinal].dataType();
    if (type instanceof DoubleType) {
      return row.getDouble(ordinal);
    }
    Object value = row.get(ordinal, type);
    if (value instanceof UTF8String text) {
      return parse(text.getBytes());
    }
    return value instanceof Number number ? number.doubleValue() : ((Decimal) value).toDouble();
  }

  /** A decimal number, or NaN. This parser is several times as fast as Java's own. */
  private static double parse(byte[] text) {
    for (byte letter : text) {
      if (letter > '9' && letter != 'e' && letter != 'E') {
        return Double.NaN; // The parser would accept Java's suffixes and hexadecimal numbers.
      }
    }
    try {
      return JavaDoubleParser.parseDouble(text);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }

  private String show(InternalRow row) {
    StructField[] fields = schema.fields();
    String text =
        IntStream.range(0, fields.length)
            .mapToObj(
                i ->
                    fields[i].name()
                        + "="
                        + (row.isNullAt(i) ? "null" : row.get(i, fields[i].dataType())))
            .collect(Collectors.joining(", "));
    return "["
        + (text.length() > LONGEST_ROW_SHOWN ? text.substring(0, LONGEST_ROW_SHOWN) + "..." : text)
        + "]";
  }
}
