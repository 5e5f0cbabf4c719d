package org.fractalfmm.spark.stages;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.fractalfmm.api.BadInputException;

/**
 * The rows to be summed.
 *
 * @param tables the sources, and then the targets unless they are the same
 * @param resultSchema the targets' columns, and the results'
 */
public record Inputs(SparkSession spark, List<InputTable> tables, StructType resultSchema) {
  /** Rows in Spark's own form, which are copied as bytes and never decoded. */
  record InputTable(
      JavaRDD<InternalRow> rows, RowReader reader, long size, boolean sources, boolean targets) {}

  /** Checks the columns, and counts the rows. */
  @SuppressWarnings("ReferenceEquality") // Targets that are the sources are one object.
  public static Inputs of(
      SumSettings settings,
      List<String> coordinates,
      List<String> charges,
      Dataset<?> sources,
      Dataset<?> targets) {
    int size = settings.realKernel().columns();
    if (charges.isEmpty() || charges.size() % size != 0) {
      throw new BadInputException(
          "a charge of the kernel %s takes %s columns, but there are %s"
              .formatted(settings.kernel(), size, charges.size()));
    }
    StructType schema = targets.schema();
    for (String name : settings.resultNames()) {
      if (Arrays.stream(targets.columns()).anyMatch(name::equalsIgnoreCase)) {
        throw new BadInputException(
            "the targets have a column \"" + name + "\", which is a result's name; rename it");
      }
      schema = schema.add(name, DataTypes.DoubleType, false);
    }
    List<InputTable> tables = new ArrayList<>();
    tables.add(
        table(
            sources,
            Stream.concat(coordinates.stream(), charges.stream()).toList(),
            true,
            sources == targets));
    if (sources != targets) {
      tables.add(table(targets, coordinates, false, true));
    }
    return new Inputs(targets.sparkSession(), tables, schema);
  }

  private static InputTable table(
      Dataset<?> data, List<String> columns, boolean sources, boolean targets) {
    RowReader reader = RowReader.of(data.schema(), columns);
    return new InputTable(
        data.queryExecution().toRdd().toJavaRDD(), reader, data.count(), sources, targets);
  }

  boolean shared() {
    return tables.size() == 1;
  }

  long sources() {
    return tables.get(0).size();
  }

  long targets() {
    return tables.get(tables.size() - 1).size();
  }

  long points() {
    return tables.stream().mapToLong(InputTable::size).sum();
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }
}
