package org.fractalfmm.engine.far;

import org.fractalfmm.engine.layout.SortedPoints;

/** P2M and M2M, for one thread, a bundle at a time. */
final class UpwardPass {
  private final FarField far;
  private final Workspace work;
  private final double[][][] packed;
  private final BundleBuffer buffer;
  private final double[][] points;
  private final double[][] charges;

  UpwardPass(FarField far, Workspace work, double[][][] packed) {
    this.far = far;
    this.work = work;
    this.packed = packed;
    buffer = new BundleBuffer(far.layout().tree(), far.levels(), work.charges().length);
    points = new double[far.layout().tree().dimension()][BundleBuffer.POINTS];
    charges = new double[work.charges().length][BundleBuffer.POINTS];
  }

  void run(int[] bundle) {
    buffer.open(bundle);
    for (int i = bundle.length - 1; i >= 0; i--) {
      int cell = bundle[i];
      if (far.layout().tree().isLeaf(cell)) {
        p2m(cell);
      } else {
        m2m(cell);
      }
      if (i == 0 || far.feedsM2p(cell)) {
        work.multipoles()[cell] = buffer.copy(cell);
      }
    }
    for (int side = 0; side < work.sides(); side++) {
      pack(side);
    }
  }

  private void p2m(int leaf) {
    SortedPoints sources = far.layout().sources();
    for (int first = sources.side().start(leaf), end = sources.side().end(leaf);
        first < end;
        first += BundleBuffer.POINTS) {
      int count = Math.min(BundleBuffer.POINTS, end - first);
      sources.inCell(first, count, leaf, points);
      for (int field = 0; field < charges.length; field++) {
        System.arraycopy(work.charges()[field], first, charges[field], 0, count);
      }
      buffer.interpolator(leaf).p2m(points, count, charges, buffer.data(), buffer.at(leaf));
    }
  }

  private void m2m(int cell) {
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
            m2l.m2l(level).translation().pack(count, buffer.data(), from, packed[level][side], to));
  }
}
