package org.fractalfmm.numerics;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Functions that take to vectors only once they have had enough work to repay compiling those. Many
 * kernels need them only while a plan is made. The bits are the same either way.
 */
final class DeferredFunctions implements Functions {
  private final Functions vectors = new VectorFunctions();

  // The elements that each has been given, until it takes to vectors.
  private final AtomicLong roots = new AtomicLong();
  private final AtomicLong roughRoots = new AtomicLong();
  private final AtomicLong exponentials = new AtomicLong();
  private final AtomicLong logarithms = new AtomicLong();
  private final AtomicLong angles = new AtomicLong();

  @Override
  public void inverseRoots(int count, double[] x, double scale, double[] out) {
    if (due(roots, count)) {
      vectors.inverseRoots(count, x, scale, out);
    } else {
      LaneFunctions.inverseRoots(0, count, x, scale, out);
    }
  }

  @Override
  public void roughInverseRoots(int count, double[] x, double scale, double[] out) {
    if (due(roughRoots, count)) {
      vectors.roughInverseRoots(count, x, scale, out);
    } else {
      LaneFunctions.roughInverseRoots(0, count, x, scale, out);
    }
  }

  @Override
  public void exponentials(int count, double[] x, double[] out) {
    if (due(exponentials, count)) {
      vectors.exponentials(count, x, out);
    } else {
      LaneFunctions.exponentials(0, count, x, out);
    }
  }

  @Override
  public void logarithms(int count, double[] x, double[] out) {
    if (due(logarithms, count)) {
      vectors.logarithms(count, x, out);
    } else {
      LaneFunctions.logarithms(0, count, x, out);
    }
  }

  @Override
  public void cosinesAndSines(int count, double[] x, double[] cosines, double[] sines) {
    if (due(angles, count)) {
      vectors.cosinesAndSines(count, x, cosines, sines);
    } else {
      LaneFunctions.cosinesAndSines(0, count, x, cosines, sines);
    }
  }

  private static boolean due(AtomicLong done, int count) {
    return done.get() > LANE_BY_LANE || done.addAndGet(count) > LANE_BY_LANE;
  }
}
