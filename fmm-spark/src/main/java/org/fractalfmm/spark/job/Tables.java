package org.fractalfmm.spark.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.spark.SparkEvaluation;
import org.fractalfmm.spark.SparkFmm;

/**
 * The job's input, with its columns chosen by the same rules as on one machine.
 *
 * @param targets the same object as the sources, if they are the same
 */
record Tables(
    Dataset<Row> sources, Dataset<Row> targets, List<String> coordinates, List<String> charges) {
  /** The rows from which a CSV column is judged to hold numbers or text. */
  private static final int ROWS_JUDGED = 100;

  // Columns that stand in for charges, or imaginary parts, which the table lacks.
  private static final String ONE = "fmm one";
  private static final String ZERO = "fmm zero";

  static Tables read(SparkSession spark, InputOptions input, Shape shape, Consumer<String> notices)
      throws IOException {
    Dataset<Row> sources = open(spark, input.source());
    Selection chosen = select(input.source(), sources, input.sourceRequest(shape, notices));
    List<String> names = names(sources, chosen);
    List<String> coordinates = names.subList(0, chosen.dimension());
    List<String> given = names.subList(chosen.dimension(), names.size());
    List<String> charges =
        (given.isEmpty() ? Collections.nCopies(chosen.chargeSize() / chosen.step(), ONE) : given)
            .stream().flatMap(name -> Stream.of(name, ZERO).limit(chosen.step())).toList();
    sources = charges.contains(ONE) ? sources.withColumn(ONE, functions.lit(1.0)) : sources;
    sources = charges.contains(ZERO) ? sources.withColumn(ZERO, functions.lit(0.0)) : sources;

    String at = input.targets();
    if (at == null || at.equals(input.source())) {
      return new Tables(sources, sources, coordinates, charges);
    }
    Dataset<Row> targets = open(spark, at);
    List<String> axes = names(targets, select(at, targets, input.targetRequest(notices)));
    if (axes.size() != coordinates.size()) {
      throw new BadInputException(
          "the sources have %s coordinates but the targets have %s"
              .formatted(coordinates.size(), axes.size()));
    }
    // The sources' rows are not kept, so they can take the targets' names for the axes.
    List<String> renamed =
        IntStream.range(0, charges.size()).mapToObj(i -> "charge " + (i + 1)).toList();
    sources =
        sources
            .select(
                Stream.concat(coordinates.stream(), charges.stream())
                    .map(Tables::column)
                    .toArray(org.apache.spark.sql.Column[]::new))
            .toDF(Stream.concat(axes.stream(), renamed.stream()).toArray(String[]::new));
    return new Tables(sources, targets, axes, renamed);
  }

  SparkEvaluation evaluate(SparkFmm fmm) {
    return fmm.coordinates(coordinates.toArray(String[]::new))
        .charges(charges.toArray(String[]::new))
        .evaluate(sources, targets);
  }

  /** Drops the stand-ins. For Parquet, coordinates and charges that were text become numbers. */
  Dataset<Row> tidy(Dataset<Row> rows, TableKind format) {
    Dataset<Row> tidy = rows.drop(ONE, ZERO);
    for (StructField field : tidy.schema().fields()) {
      boolean used = coordinates.contains(field.name()) || charges.contains(field.name());
      if (format == TableKind.PARQUET && used && field.dataType() instanceof StringType) {
        tidy = tidy.withColumn(field.name(), column(field.name()).cast(DataTypes.DoubleType));
      }
    }
    return tidy;
  }

  /** Throws {@link BadInputException} if Spark failed on a file or row that it could not read. */
  static void explainMalformed(Throwable failure) {
    String explanation = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SparkThrowable error
          && String.valueOf(error.getCondition())
              .matches(
                  "MALFORMED_.*|FAILED_READ_FILE.*|UNABLE_TO_INFER_SCHEMA|PATH_NOT_FOUND|UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE")) {
        explanation = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
      }
    }
    if (explanation != null) {
      throw new BadInputException("a table cannot be read or written: " + explanation);
    }
  }

  private static Dataset<Row> open(SparkSession spark, String name) {
    TableKind format = TableKind.of(name);
    Dataset<Row> table = spark.read().format(format.source()).options(format.options()).load(name);
    if (format == TableKind.CSV && Arrays.stream(table.columns()).anyMatch(Numbers::isNumeric)) {
      table = spark.read().options(format.options()).option("header", false).csv(name);
    }
    return table;
  }

  private static Selection select(String name, Dataset<Row> table, SourceRequest request) {
    boolean text = TableKind.of(name) == TableKind.CSV;
    List<Row> head = text ? table.takeAsList(ROWS_JUDGED) : List.of();
    StructField[] fields = table.schema().fields();
    boolean named =
        !text || !Arrays.stream(fields).allMatch(field -> field.name().matches("_c\\d+"));
    List<Column> columns = new ArrayList<>();
    for (int i : IntStream.range(0, fields.length).toArray()) {
      boolean numeric =
          text
              ? head.isEmpty()
                  || head.stream()
                      .anyMatch(
                          row -> !row.isNullAt(i) && Numbers.isNumeric(row.getString(i).strip()))
              : fields[i].dataType() instanceof NumericType;
      boolean blank = text && fields[i].name().equals("_c" + i);
      columns.add(
          new Column(
              i,
              named && !blank ? fields[i].name() : "",
              numeric ? Column.Type.REAL : Column.Type.TEXT));
    }
    return ColumnRules.select(Path.of(name.replaceFirst(".*:", "")), columns, request);
  }

  private static List<String> names(Dataset<Row> table, Selection selection) {
    return selection.fields().stream()
        .map(field -> table.columns()[field.column().index()])
        .toList();
  }

  /** The column of a name. That is quoted, as a dot in it would mean a nested field. */
  private static org.apache.spark.sql.Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }
}
