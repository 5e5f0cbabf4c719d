package org.fractalfmm.spark.stages;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.partition.Bounds;
import org.fractalfmm.engine.partition.Cloud;

/**
 * A first reading of a table: its bounding box and a sample.
 *
 * @param fault what is wrong with a row; empty if nothing is. A task that threw would be retried.
 */
record Survey(Bounds box, Cloud sample, String fault) implements Serializable {
  /** Samples each row with the given chance, or throws if a row is bad. */
  static Survey of(Inputs.Table table, int dimension, double chance) {
    RowReader reader = table.reader();
    List<Survey> parts =
        table
            .rows()
            .mapPartitionsWithIndex(
                (index, rows) -> List.of(scan(rows, reader, dimension, chance, index)).iterator(),
                false)
            .collect();
    for (Survey part : parts) {
      if (!part.fault.isEmpty()) {
        throw new BadInputException((table.sources() ? "" : "among the targets, ") + part.fault);
      }
    }
    return join(parts, dimension);
  }

  static Survey join(List<Survey> parts, int dimension) {
    Bounds box = Bounds.empty(dimension);
    parts.forEach(part -> box.add(part.box));
    return new Survey(
        box, Cloud.join(dimension, dimension, parts.stream().map(Survey::sample).toList()), "");
  }

  private static Survey scan(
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
    return new Survey(
        box, Cloud.ofRows(dimension, dimension, drawn, drawn.length / dimension), fault);
  }
}
