package org.fractalfmm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A local Spark, point sets, and direct sums that share no code with the product. */
public final class Sums {
  private Sums() {}

  /** A kernel's results at d = target - source, for one source's charges. */
  @FunctionalInterface
  public interface Term {
    double[] at(double[] d, double r, double[] charges);
  }

  public static final Term LAPLACE =
      (d, r, q) -> new double[] {r == 0 ? 0 : q[0] / (4 * Math.PI * r)};

  public static SparkSession spark() {
    return builder().getOrCreate();
  }

  static SparkSession.Builder builder() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.warehouse.dir", Path.of("target/warehouse").toUri().toString());
  }

  /** Rows of three coordinates and some charges. A share of them lies in a cube of side 1e-6. */
  public static double[][] points(int count, int charges, double denseShare, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[count][3 + charges];
    for (double[] row : rows) {
      boolean dense = random.nextDouble() < denseShare;
      Arrays.setAll(
          row,
          i ->
              i >= 3
                  ? random.nextDouble(-1, 1)
                  : dense ? 0.3 + 1e-6 * random.nextDouble() : random.nextDouble());
    }
    return rows;
  }

  /** A table of id, a text column, and the rows' numbers under the given names. */
  public static Dataset<Row> table(double[][] rows, String... names) {
    StructType schema =
        new StructType().add("id", DataTypes.IntegerType).add("name", DataTypes.StringType);
    for (String name : names) {
      schema = schema.add(name, DataTypes.DoubleType);
    }
    List<Row> list =
        IntStream.range(0, rows.length)
            .mapToObj(
                i ->
                    RowFactory.create(
                        Stream.<Object>concat(
                                Stream.of(i, "point " + i),
                                Arrays.stream(rows[i], 0, names.length).boxed())
                            .toArray()))
            .toList();
    return spark().createDataFrame(list, schema);
  }

  /** The last columns of each row, placed by the row's id. Every id must occur once. */
  public static double[][] results(Dataset<Row> table, int targets, int columns) {
    double[][] results = new double[targets][];
    List<Row> rows = table.collectAsList();
    assertThat(rows).hasSize(targets);
    for (Row row : rows) {
      int id = Integer.parseInt(row.get(0).toString());
      assertThat(row.getString(1)).isEqualTo("point " + id);
      results[id] =
          IntStream.range(row.size() - columns, row.size())
              .mapToDouble(i -> Double.parseDouble(row.get(i).toString()))
              .toArray();
    }
    return results;
  }

  /** The relative error in some columns, at about 400 evenly spaced targets. */
  public static double error(
      double[][] results, double[][] sources, double[][] targets, Term term, int from, int to) {
    double error = 0;
    double norm = 0;
    for (int i = 0; i < targets.length; i += 1 + targets.length / 400) {
      double[] exact = new double[results[i].length];
      for (double[] source : sources) {
        double[] d = {
          targets[i][0] - source[0], targets[i][1] - source[1], targets[i][2] - source[2]
        };
        double[] terms =
            term.at(
                d,
                Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]),
                Arrays.copyOfRange(source, 3, source.length));
        Arrays.setAll(exact, c -> exact[c] + terms[c]);
      }
      for (int c = from; c < to; c++) {
        error += Math.pow(results[i][c] - exact[c], 2);
        norm += exact[c] * exact[c];
      }
    }
    return Math.sqrt(error / norm);
  }
}
