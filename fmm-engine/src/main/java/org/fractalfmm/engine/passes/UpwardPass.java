package org.fractalfmm.engine.passes;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.SortedPoints;

/** P2M and M2M, for one thread, a bundle at a time. */
final class UpwardPass {
  private final FarField far;
  private final Workspace work;
  private final double[][][] packed;
  private final BundleBuffer buffer;
  private final double[][] points;
  private final double[][] charges;

  /**
   * Visits the cells with multipole expansions, children first, and returns those packed for M2L.
   */
  static double[][][] run(
      FarField far, Workspace work, Workers workers, ObjIntConsumer<UpwardPass> operators) {
    double[][][] packed = far.translations().newMultipoles(work.sides());
    for (List<int[]> stage : far.multipoleForest().stages()) {
      workers.run(
          stage.size(),
          () -> {
            UpwardPass pass = new UpwardPass(far, work, packed);
            return i -> pass.visit(stage.get(i), operators);
          });
    }
    return packed;
  }

  private UpwardPass(FarField far, Workspace work, double[][][] packed) {
    this.far = far;
    this.work = work;
    this.packed = packed;
    buffer = new BundleBuffer(far.geometry().tree(), far.levels(), work.charges().length);
    points = new double[far.geometry().tree().dimension()][BundleBuffer.POINTS];
    charges = new double[work.charges().length][BundleBuffer.POINTS];
  }

  private void visit(int[] bundle, ObjIntConsumer<UpwardPass> operators) {
    buffer.open(bundle);
    for (int i = bundle.length - 1; i >= 0; i--) {
      int cell = bundle[i];
      operators.accept(this, cell);
      if (i == 0 || far.feedsM2p(cell)) {
        work.multipoles()[cell] = buffer.copy(cell);
      }
    }
    for (int side = 0; side < work.sides(); side++) {
      pack(side);
    }
  }

  void p2m(int cell) {
    if (!far.geometry().tree().isLeaf(cell)) {
      return;
    }
    SortedPoints sources = far.geometry().sources();
    for (int first = sources.cells().start(cell), end = sources.cells().end(cell);
        first < end;
        first += BundleBuffer.POINTS) {
      int count = Math.min(BundleBuffer.POINTS, end - first);
      sources.inCell(first, count, cell, points);
      for (int field = 0; field < charges.length; field++) {
        System.arraycopy(work.charges()[field], first, charges[field], 0, count);
      }
      buffer.interpolator(cell).p2m(points, count, charges, buffer.data(), buffer.at(cell));
    }
  }

  void m2m(int cell) {
    Forest forest = far.multipoleForest();
    for (int child = forest.firstChild(cell); child >= 0; child = forest.nextSibling(child)) {
      boolean here = forest.sameBundle(cell, child);
      buffer
          .interpolator(cell)
          .m2m(
              buffer.descendant(child, cell),
              charges.length,
              here ? buffer.data() : work.multipoles()[child],
              here ? buffer.at(child) : 0,
              buffer.data(),
              buffer.at(cell));
    }
  }

  private void pack(int side) {
    Translations m2l = far.translations();
    buffer.forEachLevel(
        m2l.sources(),
        side * far.kernel().columns(),
        m2l::multipoleAt,
        (level, count, from, to) ->
            m2l.at(level).translation().pack(count, buffer.data(), from, packed[level][side], to));
  }
}
