package org.fractalfmm.spark.stages;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.spark.partition.Bounds;
import org.fractalfmm.spark.partition.ChargedPoints;

/**
 * A first reading of a table: its bounding box and a sample.
 *
 * @param fault what is wrong with a row; empty if nothing is. It is returned and not thrown, as
 *     Spark would retry a task that threw.
 */
@DefaultSerializer(JavaSerializer.class)
record TableScan(Bounds box, ChargedPoints sample, String fault) implements Serializable {
  /** Samples each row with the given chance, or throws if a row is bad. */
  static TableScan of(Inputs.InputTable table, int dimension, double chance) {
    RowReader reader = table.reader();
    List<TableScan> parts =
        table
            .rows()
            .mapPartitionsWithIndex(
                (index, rows) -> List.of(scan(rows, reader, dimension, chance, index)).iterator(),
                false)
            .collect();
    for (TableScan part : parts) {
      if (!part.fault.isEmpty()) {
        throw new BadInputException((table.sources() ? "" : "among the targets, ") + part.fault);
      }
    }
    return join(parts, dimension);
  }

  static TableScan join(List<TableScan> parts, int dimension) {
    Bounds box = Bounds.empty(dimension);
    parts.forEach(part -> box.add(part.box));
    return new TableScan(
        box,
        ChargedPoints.join(dimension, dimension, parts.stream().map(TableScan::sample).toList()),
        "");
  }

  private static TableScan scan(
      Iterator<InternalRow> rows, RowReader reader, int dimension, double chance, int seed) {
    Bounds box = Bounds.empty(dimension);
    DoubleStream.Builder sample = DoubleStream.builder();
    SplittableRandom random = new SplittableRandom(seed);
    double[] point = new double[reader.ordinals().length];
    String fault = "";
    try {
      while (rows.hasNext()) {
        reader.read(rows.next(), point);
        box.add(point);
        if (random.nextDouble() < chance) {
          Arrays.stream(point, 0, dimension).forEach(sample);
        }
      }
    } catch (BadInputException bad) {
      fault = String.valueOf(bad.getMessage());
    }
    double[] drawn = sample.build().toArray();
    return new TableScan(
        box, ChargedPoints.ofRows(dimension, dimension, drawn, drawn.length / dimension), fault);
  }
}
