package org.fractalfmm.engine.passes.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.tree.CellPoints;

/**
 * P2P. Where targets are sources and the kernel has a parity, each pair is evaluated once, by its
 * earlier point. A task then writes to other tasks' points, so it works in a buffer of an {@link
 * OrderedSum}.
 */
public final class NearField {
  /** Enough to balance many cores; more would only add to the buffers. */
  private static final int TASKS = 192;

  private static final long FEWEST_PAIRS_A_TASK = 1 << 18;

  private static final int LEAVES_A_TASK = 128;

  /** Some of a leaf's targets, with the leaf's sources as {@link Ranges} gives them. */
  private record TargetBlock(int start, int end, int[] sources) {}

  private final Geometry geometry;
  private final RealKernel kernel;
  private final boolean mutual;
  private final List<List<TargetBlock>> tasks = new ArrayList<>();
  private final ScatterBuffer[] scatters;
  private final long pairs;

  public NearField(
      Geometry geometry,
      IntFunction<int[]> partners,
      double cutoff,
      RealKernel kernel,
      Workers workers) {
    this.geometry = geometry;
    this.kernel = kernel;
    mutual = geometry.tree().targetsAreSources() && kernel.mirrored();
    List<TargetBlock> blocks = blocks(new NearLists(geometry.tree(), partners, cutoff), workers);
    long work = 0;
    long diagonal = 0;
    for (TargetBlock block : blocks) {
      work += work(block);
      diagonal += (long) (block.end() - block.start()) * (block.end() - block.start());
    }
    pairs = mutual ? 2 * work - diagonal : work;
    long share = Math.max(FEWEST_PAIRS_A_TASK, work / TASKS);
    long filled = share;
    for (TargetBlock block : blocks) {
      if (filled >= share) {
        tasks.add(new ArrayList<>());
        filled = 0;
      }
      tasks.get(tasks.size() - 1).add(block);
      filled += work(block);
    }
    scatters = new ScatterBuffer[mutual ? tasks.size() : 0];
    workers.forEach(scatters.length, task -> scatters[task] = scatter(tasks.get(task)));
  }

  /** The source-target pairs that are summed directly. */
  public long pairs() {
    return pairs;
  }

  /** Adds the direct sums of the charges to the results; both are [field][slot]. */
  public void p2p(double[][] charges, double[][] results, Workers workers) {
    OrderedSum total = new OrderedSum(results);
    workers.run(
        tasks.size(),
        () -> {
          DirectSum sum = new DirectSum(kernel, charges.length / kernel.columns());
          return task -> {
            if (mutual) {
              double[][] buffer = total.buffer(scatters[task]);
              for (TargetBlock block : tasks.get(task)) {
                exchange(block, sum, charges, buffer, scatters[task]);
              }
              total.add(task, scatters[task], buffer);
            } else {
              for (TargetBlock block : tasks.get(task)) {
                collect(block, sum, charges, results);
              }
            }
          };
        });
  }

  private void collect(TargetBlock block, DirectSum sum, double[][] charges, double[][] results) {
    int[] ranges = block.sources();
    sum.begin(geometry.targets().axes(), block.start(), block.end() - block.start());
    for (int i = 0; i < ranges.length; i += 2) {
      sum.add(geometry.sources().axes(), charges, ranges[i], ranges[i + 1] - ranges[i], 0);
    }
    sum.end(results, block.start());
  }

  private void exchange(
      TargetBlock block,
      DirectSum sum,
      double[][] charges,
      double[][] buffer,
      ScatterBuffer scatter) {
    double[][] points = geometry.sources().axes();
    int[] ranges = block.sources();
    int place = scatter.place(block.start());
    sum.beginMutual(points, charges, block.start(), block.end() - block.start(), buffer, place);
    for (int i = 0; i < ranges.length; i += 2) {
      int start = Math.max(ranges[i], block.end());
      if (start < ranges[i + 1]) {
        sum.add(points, charges, start, ranges[i + 1] - start, scatter.place(start));
      }
    }
    sum.end(buffer, place);
  }

  private List<TargetBlock> blocks(NearLists lists, Workers workers) {
    CellPoints targets = geometry.tree().targets();
    int[] leaves = geometry.tree().leaves();
    int[][] sources = new int[leaves.length][];
    workers.forRanges(
        0,
        leaves.length,
        LEAVES_A_TASK,
        (from, to) -> {
          Ranges ranges = new Ranges();
          for (int i = from; i < to; i++) {
            sources[i] = lists.of(leaves[i], mutual ? targets.start(leaves[i]) : 0, ranges);
          }
        });
    int capacity = DirectSum.capacity(kernel);
    List<TargetBlock> blocks = new ArrayList<>();
    for (int i = 0; i < leaves.length; i++) {
      int count = targets.count(leaves[i]);
      int end = targets.end(leaves[i]);
      int parts = (count + capacity - 1) / capacity;
      for (int start = targets.start(leaves[i]); start < end && sources[i].length > 0; ) {
        int length = Math.min(end - start, Backend.padded((count + parts - 1) / parts));
        blocks.add(new TargetBlock(start, start + length, sources[i]));
        start += length;
      }
    }
    return blocks;
  }

  private long work(TargetBlock block) {
    long sources = 0;
    for (int i = 0; i < block.sources().length; i += 2) {
      sources += block.sources()[i + 1] - Math.max(block.sources()[i], mutual ? block.start() : 0);
    }
    return sources * (block.end() - block.start());
  }

  private static ScatterBuffer scatter(List<TargetBlock> task) {
    Ranges ranges = new Ranges();
    for (TargetBlock block : task) {
      for (int i = 0; i < block.sources().length; i += 2) {
        ranges.add(Math.max(block.sources()[i], block.start()), block.sources()[i + 1]);
      }
    }
    return new ScatterBuffer(ranges);
  }
}
