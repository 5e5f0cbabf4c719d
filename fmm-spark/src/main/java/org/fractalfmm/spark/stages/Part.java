package org.fractalfmm.spark.stages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.Partitioning;
import scala.Tuple2;

/**
 * The points of one partition.
 *
 * @param targets the same object as the sources, if they are the same
 * @param rows the targets' rows, in their order
 */
record Part(int index, ChargedPoints sources, ChargedPoints targets, List<byte[]> rows) {
  /** One part for each partition. They are read from the shuffle's files whenever they are used. */
  static JavaRDD<Part> shuffle(
      Inputs inputs, Broadcast<Partitioning> partitioning, SumSettings settings) {
    boolean shared = inputs.shared();
    JavaRDD<Tuple2<Integer, Packet>> packets =
        inputs.tables().stream()
            .map(table -> Packer.packets(table, partitioning, settings.dimension()))
            .reduce(JavaRDD::union)
            .orElseThrow();
    return JavaPairRDD.fromJavaRDD(packets)
        .partitionBy(new HashPartitioner(partitioning.value().partitions()))
        .values()
        .mapPartitionsWithIndex(
            (index, arriving) -> List.of(of(index, arriving, settings, shared)).iterator(), true);
  }

  private static Part of(
      int index, Iterator<Packet> arriving, SumSettings settings, boolean shared) {
    List<Packet> packets = new ArrayList<>();
    arriving.forEachRemaining(packets::add);
    packets.sort(Comparator.comparingLong(Packet::sequence));
    int dimension = settings.dimension();
    ChargedPoints sources =
        ChargedPoints.join(
            dimension,
            settings.width(),
            packets.stream().filter(Packet::sources).map(Packet::points).toList());
    packets.removeIf(packet -> !packet.targets());
    ChargedPoints targets =
        shared
            ? sources
            : ChargedPoints.join(
                dimension, dimension, packets.stream().map(Packet::points).toList());
    return new Part(index, sources, targets, packets.stream().map(Packet::rows).toList());
  }

  @SuppressWarnings("ReferenceEquality") // Targets that are the sources are one object.
  boolean targetsAreSources() {
    return sources == targets;
  }
}
