package org.fractalfmm.engine.passes;

import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;

/** L2L and L2P, for one thread, a bundle at a time. */
final class DownwardPass {
  private final FarField far;
  private final Workspace work;
  private final double[][][] packed;
  private final BundleBuffer buffer;
  private final double[][] points;
  private final double[][] values;

  /** Visits the cells with local expansions, parents first, starting from what M2L and P2L gave. */
  static void run(
      FarField far,
      Workspace work,
      double[][][] packed,
      Workers workers,
      ObjIntConsumer<DownwardPass> operators) {
    List<List<int[]>> stages = far.localForest().stages();
    for (int height = stages.size() - 1; height >= 0; height--) {
      List<int[]> stage = stages.get(height);
      workers.run(
          stage.size(),
          () -> {
            DownwardPass pass = new DownwardPass(far, work, packed);
            return i -> pass.visit(stage.get(i), operators);
          });
    }
  }

  private DownwardPass(FarField far, Workspace work, double[][][] packed) {
    this.far = far;
    this.work = work;
    this.packed = packed;
    buffer = new BundleBuffer(far.geometry().tree(), far.levels(), work.results().length);
    points = new double[far.geometry().tree().dimension()][BundleBuffer.POINTS];
    values = new double[work.results().length][BundleBuffer.POINTS];
  }

  private void visit(int[] bundle, ObjIntConsumer<DownwardPass> operators) {
    buffer.open(bundle);
    for (int side = 0; side < work.sides(); side++) {
      unpack(side);
    }
    for (int cell : bundle) {
      if (far.takesP2l(cell)) {
        add(work.locals()[cell], buffer.data(), buffer.at(cell));
      }
      operators.accept(this, cell);
      if (feedsAnotherBundle(cell)) {
        work.locals()[cell] = buffer.copy(cell);
      }
    }
  }

  private void unpack(int side) {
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

  void l2l(int cell) {
    Forest forest = far.localForest();
    int parent = forest.parent(cell);
    if (parent >= 0) {
      boolean here = forest.sameBundle(cell, parent);
      buffer
          .interpolator(parent)
          .l2l(
              buffer.descendant(cell, parent),
              values.length,
              here ? buffer.data() : work.locals()[parent],
              here ? buffer.at(parent) : 0,
              buffer.data(),
              buffer.at(cell));
    }
  }

  void l2p(int cell) {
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
