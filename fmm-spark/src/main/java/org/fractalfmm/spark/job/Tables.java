package org.fractalfmm.spark.job;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.write.CsvText;
import org.fractalfmm.spark.SparkEvaluation;
import org.fractalfmm.spark.SparkFmm;
import org.jspecify.annotations.Nullable;

/**
 * The job's sources and targets.
 *
 * @param targets the same object as the sources, if they are the same
 * @param gaps the rows of --targets that get no value; null if there are none
 */
record Tables(
    Dataset<Row> sources,
    Dataset<Row> targets,
    @Nullable Dataset<Row> gaps,
    List<String> coordinates,
    List<String> charges,
    ColumnsRead columns) {
  // Columns that stand in for charges, or imaginary parts, which the table lacks.
  private static final String ONE = "fmm one";
  private static final String ZERO = "fmm zero";

  static Tables read(
      SparkSession spark, InputOptions input, Shape shape, Consumer<String> notices) {
    SparkTable from = SparkTable.open(spark, input.source(), input.sourceRequest(shape, notices));
    Selection chosen = from.selection();
    List<String> names = from.used();
    List<String> coordinates = names.subList(0, chosen.dimension());
    List<String> given = names.subList(chosen.dimension(), names.size());
    List<String> charges =
        (given.isEmpty() ? Collections.nCopies(chosen.chargeSize() / chosen.step(), ONE) : given)
            .stream().flatMap(name -> Stream.of(name, ZERO).limit(chosen.step())).toList();
    Dataset<Row> sources = from.whole();
    sources = charges.contains(ONE) ? sources.withColumn(ONE, functions.lit(1.0)) : sources;
    sources = charges.contains(ZERO) ? sources.withColumn(ZERO, functions.lit(0.0)) : sources;
    long skipped = from.countSkipped();
    String at = input.targets();
    if (at == null || (at.equals(input.source()) && skipped == 0)) {
      return new Tables(
          sources, sources, null, coordinates, charges, columns(from, skipped, from, skipped));
    }
    SparkTable to = SparkTable.open(spark, at, input.targetRequest(notices));
    List<String> axes = to.used();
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
                    .map(SparkTable::column)
                    .toArray(org.apache.spark.sql.Column[]::new))
            .toDF(Stream.concat(axes.stream(), renamed.stream()).toArray(String[]::new));
    long gaps = to.countSkipped();
    return new Tables(
        sources,
        to.whole(),
        gaps == 0 ? null : to.skipped(),
        axes,
        renamed,
        columns(from, skipped, to, gaps));
  }

  private static ColumnsRead columns(SparkTable from, long skipped, SparkTable to, long gaps) {
    return new ColumnsRead(
        from.selection().coordinateLabels(),
        from.selection().chargeLabels(),
        to.selection().coordinateLabels(),
        skipped,
        gaps);
  }

  SparkEvaluation evaluate(SparkFmm fmm) {
    return fmm.coordinates(coordinates.toArray(String[]::new))
        .charges(charges.toArray(String[]::new))
        .evaluate(sources, targets);
  }

  /**
   * Drops the stand-ins, and adds the gaps. For Parquet, coordinates and charges that were text
   * become numbers. For CSV, no text is left that a spreadsheet would run.
   */
  Dataset<Row> tidy(Dataset<Row> rows, TableKind format) {
    Dataset<Row> all = gaps == null ? rows.drop(ONE, ZERO) : rows.unionByName(gaps, true);
    UDF1<@Nullable String, @Nullable String> guard =
        text -> text == null ? null : CsvText.harmless(text);
    List<org.apache.spark.sql.Column> tidy = new ArrayList<>();
    for (StructField field : all.schema().fields()) {
      boolean used = coordinates.contains(field.name()) || charges.contains(field.name());
      org.apache.spark.sql.Column cell = SparkTable.column(field.name());
      if (field.dataType() instanceof StringType && format == TableKind.PARQUET && used) {
        cell = cell.try_cast(DataTypes.DoubleType);
      } else if (field.dataType() instanceof StringType
          && format == TableKind.CSV
          && (!used || gaps != null)) {
        cell = functions.udf(guard, DataTypes.StringType).apply(cell);
      }
      tidy.add(cell.as(format == TableKind.CSV ? CsvText.harmless(field.name()) : field.name()));
    }
    return all.select(tidy.toArray(org.apache.spark.sql.Column[]::new));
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
}
