package org.fractalfmm.spark.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.table.NumberedHeader;
import org.fractalfmm.io.read.table.TableColumns;
import org.fractalfmm.io.read.text.Numbers;

/** A file or folder of the job's input, with its columns chosen as on one machine. */
record SparkTable(Dataset<Row> rows, Selection selection) {
  /** The rows from which the columns of a CSV file are judged. */
  private static final int ROWS_JUDGED = 100;

  static SparkTable open(SparkSession spark, String name, SourceRequest request) {
    if (request.transposed().orElse(false)) {
      throw new BadInputException(
          "--transposed is not offered on Spark, which needs a row for each point");
    }
    Path label = Path.of(name.replaceFirst(".*:", ""));
    if (TableKind.of(name) == TableKind.CSV) {
      return csv(spark, name, label, request);
    }
    Dataset<Row> rows = spark.read().parquet(name);
    List<Column> columns = new ArrayList<>();
    for (StructField field : rows.schema().fields()) {
      columns.add(
          new Column(
              columns.size(),
              field.name(),
              field.dataType() instanceof NumericType ? Column.Type.REAL : Column.Type.TEXT));
    }
    // A data frame that pandas saved has its index last, if at all.
    columns.replaceAll(
        column ->
            column.name().startsWith("__index_level_") ? column.as(Column.Type.INDEX) : column);
    return new SparkTable(rows, ColumnRules.select(label, columns, request));
  }

  private static SparkTable csv(
      SparkSession spark, String name, Path label, SourceRequest request) {
    DataFrameReader reader = spark.read().options(TableKind.CSV.options()).option("header", false);
    request
        .encoding()
        .ifPresent(
            charset -> {
              spark
                  .conf()
                  .set("spark.sql.legacy.javaCharsets", true); // Else Spark takes only a few.
              reader.option("encoding", charset.name());
            });
    Dataset<Row> rows = reader.csv(name);
    List<List<String>> head = rows.takeAsList(ROWS_JUDGED).stream().map(SparkTable::cells).toList();
    if (head.stream().flatMap(List::stream).anyMatch(cell -> cell.indexOf(0xFFFD) >= 0)) {
      request.notice(
          label
              + ": some text is not in the encoding that was assumed, and is lost; name its code page with --encoding");
    }
    List<String> first = head.isEmpty() ? List.of() : head.get(0);
    List<String> names = Collections.nCopies(rows.columns().length, "");
    boolean words =
        !head.isEmpty()
            && first.stream().noneMatch(Numbers::isNumeric)
            && !first.stream().allMatch(Numbers::isMissing);
    if (words ? request.header().orElse(true) : NumberedHeader.heads(head, label, request)) {
      // A part with other words in its header keeps them as a row, and so is refused.
      rows =
          words
              ? rows.filter(functions.not(equalTo(rows.first(), rows)))
              : reader.option("header", true).csv(name);
      rows = rows.toDF(distinct(first));
      names = first;
      head = head.stream().filter(row -> !row.equals(first)).toList();
    } else {
      request.notice(label + ": there is no header, so columns are taken by position");
    }
    List<Column> columns = TableColumns.of(names, head);
    TableColumns.requirePlain(columns, head, label, request);
    return new SparkTable(rows, ColumnRules.select(label, columns, request));
  }

  private static List<String> cells(Row row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> row.isNullAt(i) ? "" : row.getString(i).strip())
        .toList();
  }

  private static org.apache.spark.sql.Column equalTo(Row row, Dataset<Row> table) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> column(table.columns()[i]).eqNullSafe(row.get(i)))
        .reduce(org.apache.spark.sql.Column::and)
        .orElseThrow();
  }

  /** As Spark names them: an empty one by its place, and one that is taken with its place added. */
  private static String[] distinct(List<String> names) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    String[] distinct = new String[names.size()];
    for (int i = 0; i < distinct.length; i++) {
      distinct[i] = names.get(i).isEmpty() ? "_c" + i : names.get(i);
      while (!taken.add(distinct[i])) {
        distinct[i] += i;
      }
    }
    return distinct;
  }

  /** Spark's names for the coordinates, and then the charges. */
  List<String> used() {
    return selection.fields().stream()
        .map(field -> rows.columns()[field.column().index()])
        .toList();
  }

  /** The rows that are to be summed. */
  Dataset<Row> whole() {
    return selection.request().skipsMissing() ? rows.filter(functions.not(isMissing())) : rows;
  }

  /** The others. */
  Dataset<Row> skipped() {
    return rows.filter(isMissing());
  }

  /** Counts those, and says so. */
  long countSkipped() {
    long count = selection.request().skipsMissing() ? skipped().count() : 0;
    selection.noteSkipped(count);
    return count;
  }

  private org.apache.spark.sql.Column isMissing() {
    String token = "^\\s*(?:%s)\\s*$".formatted(Numbers.MISSING.pattern());
    return used().stream()
        .map(SparkTable::column)
        .map(cell -> cell.isNull().or(cell.cast(DataTypes.StringType).rlike(token)))
        .reduce(org.apache.spark.sql.Column::or)
        .orElseThrow();
  }

  /** The column of a name. That is quoted, as a dot in it would mean a nested field. */
  static org.apache.spark.sql.Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }
}
