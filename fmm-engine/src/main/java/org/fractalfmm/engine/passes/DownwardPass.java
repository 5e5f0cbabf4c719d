package org.fractalfmm.engine.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Descendant;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;

/**
 * L2L and L2P, for one thread. It goes down a bundle a batch of siblings and cousins at a time, so
 * that an expansion is made and used while it is in cache.
 */
final class DownwardPass {
  /** The doubles at which a batch takes no more cousins: a second-level cache of 512 KB. */
  private static final int BATCH = 1 << 16;

  private final FarField far;
  private final Workspace work;
  private final double[][][] packed;
  private final BiConsumer<DownwardPass, int[]> operators;
  private final double[][] points;
  private final double[][] values;

  /** A batch for each generation on the way down. */
  private final List<BundleBuffer> batches = new ArrayList<>();

  private int generation;

  /** Visits the cells with local expansions, parents first, starting from what M2L and P2L gave. */
  static void run(
      FarField far,
      Workspace work,
      double[][][] packed,
      Workers workers,
      BiConsumer<DownwardPass, int[]> operators) {
    List<List<int[]>> stages = far.localForest().stages();
    for (int height = stages.size() - 1; height >= 0; height--) {
      List<int[]> stage = stages.get(height);
      workers.run(
          stage.size(),
          () -> {
            DownwardPass pass = new DownwardPass(far, work, packed, operators);
            return i -> pass.visit(0, List.of(new int[] {stage.get(i)[0]}));
          });
    }
  }

  private DownwardPass(
      FarField far,
      Workspace work,
      double[][][] packed,
      BiConsumer<DownwardPass, int[]> operators) {
    this.operators = operators;
    this.far = far;
    this.work = work;
    this.packed = packed;
    batches.add(new BundleBuffer(far.geometry().tree(), far.levels(), work.results().length));
    points = new double[far.geometry().tree().dimension()][BundleBuffer.POINTS];
    values = new double[work.results().length][BundleBuffer.POINTS];
  }

  /** Visits sets of siblings, and their descendants in the bundle. */
  private void visit(int depth, List<int[]> families) {
    if (depth == batches.size()) {
      batches.add(batches.get(0).another());
    }
    generation = depth;
    BundleBuffer buffer = batches.get(depth);
    int[] cells = families.stream().flatMapToInt(Arrays::stream).sorted().toArray();
    buffer.open(cells);
    for (int side = 0; side < work.sides(); side++) {
      unpack(buffer, side);
    }
    for (int cell : cells) {
      if (far.takesP2l(cell)) {
        add(work.locals()[cell], buffer.data(), buffer.at(cell));
      }
    }
    families.forEach(siblings -> operators.accept(this, siblings));
    List<int[]> next = new ArrayList<>();
    long doubles = 0;
    for (int cell : cells) {
      if (feedsAnotherBundle(cell)) {
        work.locals()[cell] = buffer.copy(cell);
      }
      int[] children = far.localForest().childrenInBundle(cell);
      if (children.length > 0) {
        next.add(children);
        doubles += (long) children.length * values.length * buffer.basis(children[0]).size();
      }
      if (!next.isEmpty() && (doubles >= BATCH || cell == cells[cells.length - 1])) {
        visit(depth + 1, next);
        next.clear();
        doubles = 0;
      }
    }
  }

  private void unpack(BundleBuffer buffer, int side) {
    Translations m2l = far.translations();
    RealKernel kernel = far.kernel();
    double[] data = buffer.data();
    buffer.forEachLevel(
        m2l.targets(),
        side * kernel.rows(),
        m2l::localAt,
        (level, count, to, from) -> {
          m2l.at(level).translation().unpack(count, packed[level][side], from, data, to);
          int size = Objects.requireNonNull(far.levels().get(level).basis()).size();
          for (int i = 0; i < count; i++) {
            for (int row = 0; row < kernel.rows(); row++) {
              scale(
                  data,
                  to[i] + row * size,
                  size,
                  ScaledKernel.unit(kernel, m2l.at(level).units(), row));
            }
          }
        });
  }

  private static void add(double[] expansion, double[] data, int at) {
    for (int i = 0; i < expansion.length; i++) {
      data[at + i] += expansion[i];
    }
  }

  private static void scale(double[] data, int at, int count, double factor) {
    for (int i = at, end = at + count; i < end; i++) {
      data[i] *= factor;
    }
  }

  void l2l(int[] siblings) {
    int parent = far.localForest().parent(siblings[0]);
    if (parent < 0) {
      return;
    }
    BundleBuffer buffer = batches.get(generation);
    BundleBuffer above = generation == 0 ? null : batches.get(generation - 1);
    List<Descendant> children = new ArrayList<>();
    int[] places = new int[siblings.length];
    for (int i = 0; i < siblings.length; i++) {
      children.add(buffer.descendant(siblings[i], parent));
      places[i] = buffer.at(siblings[i]);
    }
    buffer
        .interpolator(parent)
        .l2l(
            children,
            values.length,
            above == null ? work.locals()[parent] : above.data(),
            above == null ? 0 : above.at(parent),
            buffer.data(),
            places);
  }

  void l2p(int[] siblings) {
    for (int cell : siblings) {
      l2p(batches.get(generation), cell);
    }
  }

  private void l2p(BundleBuffer buffer, int cell) {
    if (!far.geometry().tree().isLeaf(cell)) {
      return;
    }
    SortedPoints targets = far.geometry().targets();
    for (int first = targets.cells().start(cell), end = targets.cells().end(cell);
        first < end;
        first += BundleBuffer.POINTS) {
      int count = Math.min(BundleBuffer.POINTS, end - first);
      targets.inCell(first, count, cell, points);
      for (int field = 0; field < values.length; field++) {
        System.arraycopy(work.results()[field], first, values[field], 0, count);
      }
      buffer.interpolator(cell).l2p(buffer.data(), buffer.at(cell), points, count, values);
      for (int field = 0; field < values.length; field++) {
        System.arraycopy(values[field], 0, work.results()[field], first, count);
      }
    }
  }

  private boolean feedsAnotherBundle(int cell) {
    Forest forest = far.localForest();
    for (int child = forest.firstChild(cell); child >= 0; child = forest.nextSibling(child)) {
      if (!forest.sameBundle(cell, child)) {
        return true;
      }
    }
    return false;
  }
}
