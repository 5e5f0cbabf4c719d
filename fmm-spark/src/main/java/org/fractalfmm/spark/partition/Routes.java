package org.fractalfmm.spark.partition;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.tree.IntList;

/**
 * Which partitions need which cells of the top tree. With what the owners of neighbouring blocks
 * add below it, this is each partition's locally essential tree.
 *
 * @param targets for each partition, the boxes of its targets
 * @param expansions for each cell, the partitions that need its expansion
 * @param details for each block, the partitions that are too near for its expansion
 */
@DefaultSerializer(JavaSerializer.class)
public record Routes(
    TopTree top,
    SeparationCriterion separation,
    List<List<Bounds>> targets,
    int[][] expansions,
    int[][] details)
    implements Serializable {
  /** Walks the top tree for each partition, given the censuses in order of partition. */
  public static Routes of(TopTree top, SeparationCriterion separation, List<BlockCensus> censuses) {
    long[] sources = new long[top.size()];
    for (BlockCensus census : censuses) {
      census.sources().forEach((block, count) -> addUp(top, block, count, sources));
    }
    IntList[] expansions = lists(top.size());
    IntList[] details = lists(top.size());
    for (int partition = 0; partition < censuses.size(); partition++) {
      int receiver = partition;
      BlockCensus census = censuses.get(partition);
      long[] own = new long[top.size()];
      census.sources().forEach((block, count) -> addUp(top, block, count, own));
      top.descend(
          cell -> {
            SeparationCriterion.Need need =
                separation.need(top.region(cell), sources[cell] - own[cell], census.targets());
            // An expansion would bring the partition's own sources a second time.
            if (need == SeparationCriterion.Need.EXPANSION && own[cell] == 0) {
              expansions[cell].add(receiver);
              return false;
            }
            if (need != SeparationCriterion.Need.NOTHING && top.isBlock(cell)) {
              details[cell].add(receiver);
            }
            return need != SeparationCriterion.Need.NOTHING;
          });
    }
    return new Routes(
        top,
        separation,
        censuses.stream().map(BlockCensus::targets).toList(),
        arrays(expansions),
        arrays(details));
  }

  private static void addUp(TopTree top, int block, int count, long[] totals) {
    for (int cell = block; cell >= 0; cell = top.parent(cell)) {
      totals[cell] += count;
    }
  }

  private static IntList[] lists(int count) {
    return Stream.generate(IntList::new).limit(count).toArray(IntList[]::new);
  }

  private static int[][] arrays(IntList[] lists) {
    return Arrays.stream(lists).map(IntList::toArray).toArray(int[][]::new);
  }
}
