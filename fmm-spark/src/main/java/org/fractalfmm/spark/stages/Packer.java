package org.fractalfmm.spark.stages;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.Partitioning;
import scala.Tuple2;

/** The first partitioning: sorts a table's rows into packets, a batch at a time. */
final class Packer {
  private static final int BYTES_A_BATCH = 16 << 20;

  /** The rows of one batch that go to one partition. */
  private record Pending(DoubleStream.Builder numbers, RowBytes rows) {}

  private final Iterator<InternalRow> rows;
  private final RowReader reader;
  private final Partitioning partitioning;
  private final UnsafeProjection toBytes;
  private final double[] point;

  private Packer(Iterator<InternalRow> rows, RowReader reader, Partitioning partitioning) {
    this.rows = rows;
    this.reader = reader;
    this.partitioning = partitioning;
    toBytes = UnsafeProjection.create(reader.schema());
    point = new double[reader.ordinals().length];
  }

  /** The packets of a table, keyed by partition. */
  static JavaRDD<Tuple2<Integer, Packet>> packets(
      Inputs.InputTable table, Broadcast<Partitioning> partitioning, int dimension) {
    RowReader reader = table.reader();
    boolean sources = table.sources();
    boolean targets = table.targets();
    return table
        .rows()
        .mapPartitionsWithIndex(
            (index, rows) -> {
              Packer packer = new Packer(rows, reader, partitioning.value());
              return Stream.iterate(
                      (long) index << Integer.SIZE,
                      sequence -> rows.hasNext(),
                      sequence -> sequence + 1)
                  .flatMap(sequence -> packer.batch(sequence, dimension, sources, targets).stream())
                  .iterator();
            },
            false);
  }

  private List<Tuple2<Integer, Packet>> batch(
      long sequence, int dimension, boolean sources, boolean targets) {
    Map<Integer, Pending> pending = new TreeMap<>();
    for (long bytes = 0;
        bytes < BYTES_A_BATCH && rows.hasNext();
        bytes += (long) Double.BYTES * point.length) {
      InternalRow row = rows.next();
      reader.read(row, point);
      Pending to =
          pending.computeIfAbsent(
              partitioning.owner(point),
              unused -> new Pending(DoubleStream.builder(), new RowBytes()));
      for (double number : point) {
        to.numbers().accept(number);
      }
      if (targets) {
        UnsafeRow whole = row instanceof UnsafeRow ready ? ready : toBytes.apply(row);
        to.rows().add(whole);
        bytes += whole.getSizeInBytes();
      }
    }
    List<Tuple2<Integer, Packet>> packets = new ArrayList<>();
    pending.forEach(
        (partition, full) -> {
          double[] numbers = full.numbers().build().toArray();
          ChargedPoints points =
              ChargedPoints.ofRows(dimension, point.length, numbers, numbers.length / point.length);
          packets.add(
              new Tuple2<>(
                  partition,
                  new Packet(sequence, sources, targets, points, full.rows().toArray())));
        });
    return packets;
  }
}
