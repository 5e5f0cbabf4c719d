package org.fractalfmm.spark.stages;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.fractalfmm.spark.partition.Expansion;
import org.fractalfmm.spark.partition.Exports;
import org.fractalfmm.spark.partition.Parcel;
import org.fractalfmm.spark.partition.Routes;

/**
 * Brings each partition what it needs of the others. Boundary points go straight to the neighbours.
 * The shares of a top cell's expansion first meet and are added, so that a partition receives one
 * expansion for a distant region, however many partitions lie in it.
 */
final class Exchange {
  /**
   * A parcel on its way.
   *
   * @param sender a partition, or {@code ~cell} for a merged expansion; it fixes the order in which
   *     sums are added
   * @param share whether it goes to a cell and not to a partition
   */
  @DefaultSerializer(JavaSerializer.class)
  private record Message(int sender, boolean share, int receiver, Parcel parcel)
      implements Serializable {}

  private Exchange() {}

  /** For each partition, one list of all that it receives. */
  static JavaRDD<List<Parcel>> imports(
      JavaRDD<Part> parts, Broadcast<Routes> routes, SumSettings settings) {
    HashPartitioner partitioner = new HashPartitioner(parts.getNumPartitions());
    // Both kinds of message share the first shuffle, so that the upward pass runs once.
    JavaRDD<Message> sent =
        parts.flatMap(part -> exports(part, routes.value(), settings).iterator());
    JavaRDD<Message> first = deliver(sent, partitioner);
    JavaRDD<Message> second =
        deliver(
            first.mapPartitions(arrived -> merge(arrived, routes.value()).iterator()), partitioner);
    return first
        .filter(message -> !message.share())
        .zipPartitions(
            second,
            (near, far) ->
                List.of(Stream.concat(sorted(near), sorted(far)).map(Message::parcel).toList())
                    .iterator());
  }

  private static JavaRDD<Message> deliver(JavaRDD<Message> messages, HashPartitioner partitioner) {
    return messages.keyBy(Message::receiver).partitionBy(partitioner).values();
  }

  private static List<Message> exports(Part part, Routes routes, SumSettings settings) {
    Exports exports = new Exports(routes, settings.expander(), part.sources());
    List<Message> messages = new ArrayList<>();
    exports
        .parcels()
        .forEach(
            (receiver, parcel) -> messages.add(new Message(part.index(), false, receiver, parcel)));
    exports
        .shares()
        .forEach(
            (cell, share) ->
                messages.add(
                    new Message(part.index(), true, cell, new Parcel(List.of(), List.of(share)))));
    return messages;
  }

  private static List<Message> merge(Iterator<Message> arrived, Routes routes) {
    Map<Integer, List<Expansion>> shares =
        sorted(arrived)
            .filter(Message::share)
            .collect(
                Collectors.groupingBy(
                    Message::receiver,
                    Collectors.flatMapping(
                        message -> message.parcel().expansions().stream(), Collectors.toList())));
    List<Message> messages = new ArrayList<>();
    shares.forEach(
        (cell, parts) -> {
          Parcel whole = new Parcel(List.of(), List.of(Expansion.sum(parts)));
          for (int receiver : routes.expansions()[cell]) {
            messages.add(new Message(~cell, false, receiver, whole));
          }
        });
    return messages;
  }

  private static Stream<Message> sorted(Iterator<Message> arrived) {
    List<Message> messages = new ArrayList<>();
    arrived.forEachRemaining(messages::add);
    return messages.stream().sorted(Comparator.comparingInt(Message::sender));
  }
}
