package org.fractalfmm.engine.passes.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.direct.NearLists.NearSources;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Tiling;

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

  /** Some of a leaf's targets, with the leaf's sources. */
  private record TargetBlock(int start, int end, List<NearSources> sources) {}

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
    List<TargetBlock> blocks = blocks(new NearLists(geometry, partners, cutoff), workers);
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
    for (NearSources near : block.sources()) {
      int[] ranges = near.ranges();
      sum.begin(geometry.targets().axes(), block.start(), block.end() - block.start());
      meet(near, sum);
      for (int i = 0; i < ranges.length; i += 2) {
        sum.add(geometry.sources().axes(), charges, ranges[i], ranges[i + 1] - ranges[i], 0);
      }
      sum.end(results, block.start());
    }
  }

  private void exchange(
      TargetBlock block,
      DirectSum sum,
      double[][] charges,
      double[][] buffer,
      ScatterBuffer scatter) {
    double[][] points = geometry.sources().axes();
    int count = block.end() - block.start();
    int place = scatter.place(block.start());
    for (NearSources near : block.sources()) {
      int[] ranges = near.ranges();
      if (near.image() == 0) {
        sum.beginMutual(points, charges, block.start(), count, buffer, place);
      } else {
        sum.beginExchange(points, charges, block.start(), count, buffer);
        meet(near, sum);
      }
      for (int i = 0; i < ranges.length; i += 2) {
        int start = Math.max(ranges[i], near.image() == 0 ? block.end() : 0);
        if (start < ranges[i + 1]) {
          sum.add(points, charges, start, ranges[i + 1] - start, scatter.place(start));
        }
      }
      sum.end(buffer, place);
    }
  }

  /** The sources of an image are never copied: the few targets move the other way. */
  private void meet(NearSources near, DirectSum sum) {
    if (near.image() != 0) {
      sum.moveTargets(geometry.tiling().shift(Tiling.opposite(near.image())));
    }
  }

  private List<TargetBlock> blocks(NearLists lists, Workers workers) {
    CellPoints targets = geometry.tree().targets();
    int[] leaves = geometry.tree().leaves();
    List<List<NearSources>> sources =
        new ArrayList<>(Collections.nCopies(leaves.length, List.of()));
    workers.forRanges(
        0,
        leaves.length,
        LEAVES_A_TASK,
        (from, to) -> {
          Ranges ranges = new Ranges();
          for (int i = from; i < to; i++) {
            sources.set(i, lists.of(leaves[i], mutual, ranges));
          }
        });
    int capacity = DirectSum.capacity(kernel);
    List<TargetBlock> blocks = new ArrayList<>();
    for (int i = 0; i < leaves.length; i++) {
      int count = targets.count(leaves[i]);
      int end = targets.end(leaves[i]);
      int parts = (count + capacity - 1) / capacity;
      for (int start = targets.start(leaves[i]); start < end && !sources.get(i).isEmpty(); ) {
        int length = Math.min(end - start, Backend.padded((count + parts - 1) / parts));
        blocks.add(new TargetBlock(start, start + length, sources.get(i)));
        start += length;
      }
    }
    return blocks;
  }

  private long work(TargetBlock block) {
    long sources = 0;
    for (NearSources near : block.sources()) {
      for (int i = 0; i < near.ranges().length; i += 2) {
        sources += near.ranges()[i + 1] - Math.max(near.ranges()[i], firstSlot(block, near));
      }
    }
    return sources * (block.end() - block.start());
  }

  private ScatterBuffer scatter(List<TargetBlock> task) {
    Ranges ranges = new Ranges();
    for (TargetBlock block : task) {
      for (NearSources near : block.sources()) {
        for (int i = 0; i < near.ranges().length; i += 2) {
          ranges.add(Math.max(near.ranges()[i], firstSlot(block, near)), near.ranges()[i + 1]);
        }
      }
    }
    return new ScatterBuffer(ranges);
  }

  /** In a mutual sum, the slots before a block have already met it. */
  private int firstSlot(TargetBlock block, NearSources near) {
    return mutual && near.image() == 0 ? block.start() : 0;
  }
}
