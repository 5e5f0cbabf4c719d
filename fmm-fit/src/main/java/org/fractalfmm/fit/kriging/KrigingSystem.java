package org.fractalfmm.fit.kriging;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.drift.Monomials;

/**
 * The kriging equations of some sites, solved densely: a Cholesky factor of the covariance of their
 * {@link Contrast}s, built row by row. One more row gives the kriging variance of another place.
 *
 * <p>It is used again for neighbourhood after neighbourhood, so it keeps its arrays.
 */
public final class KrigingSystem {
  /**
   * Rounding makes a smooth kernel's matrix indefinite. So each variance is raised by a share of
   * its magnitude: at first by this times the root of the size, as random errors add up.
   */
  private static final double LEAST_JITTER = 0x1p-52;

  /** Half of a double's digits. What this does not mend is the kernel's own fault. */
  private static final double MOST_JITTER = 1e-8;

  private static final double JITTER_STEP = 16;

  private final Covariance covariance;
  private final Sites sites;
  private final LagrangeBasis basis;
  private final double[][] pivotPlaces;
  private final double[][] amongPivots;
  private final Contrast[] contrasts;

  /** The site of each contrast. */
  private final int[] members;

  /** The reciprocals of the factor's diagonal. */
  private final double[] inverses;

  private int size;

  /** Makes room for so many sites. */
  public KrigingSystem(Covariance covariance, Monomials drift, Sites sites, int capacity) {
    this.covariance = covariance;
    this.sites = sites;
    basis = new LagrangeBasis(drift, sites, capacity);
    pivotPlaces = new double[drift.size()][3];
    amongPivots = new double[drift.size()][drift.size()];
    contrasts = new Contrast[capacity];
    Arrays.setAll(contrasts, i -> new Contrast(drift.size(), i));
    members = new int[capacity];
    inverses = new double[capacity];
  }

  /**
   * The factored system of all the sites.
   *
   * @param reach hears the share of the work that is done
   */
  public static KrigingSystem ofAll(
      Covariance covariance, Monomials drift, Sites sites, DoubleConsumer reach) {
    KrigingSystem system = new KrigingSystem(covariance, drift, sites, sites.size());
    if (!system.factorAll(reach)) {
      throw covariance.indefinite();
    }
    return system;
  }

  /**
   * Picks the pivots from the first so many of some sites, which must determine the drift.
   *
   * @param near how many of the first are a neighbourhood; the rest are taken only if need be
   */
  public void choosePivots(int[] candidates, int count, int near) {
    basis.choose(candidates, count, near);
    coverPivots();
  }

  /**
   * Factors the system of the pivots and the first so many of some sites.
   *
   * @throws BadInputException if their covariance is indefinite
   */
  public void factor(int[] chosen, int count) {
    if (!isDefinite(chosen, count, share -> {})) {
      throw covariance.indefinite();
    }
  }

  /** Factors the system of all the sites, and tells whether it is definite. */
  boolean factorAll(DoubleConsumer reach) {
    int[] all = IntStream.range(0, sites.size()).toArray();
    choosePivots(all, all.length, all.length);
    return isDefinite(all, all.length, reach);
  }

  private boolean isDefinite(int[] chosen, int count, DoubleConsumer reach) {
    size = 0;
    for (int i = 0; i < count; i++) {
      if (!basis.isPivot(chosen[i])) {
        members[size++] = chosen[i];
      }
    }
    double jitter = LEAST_JITTER * Math.sqrt(count);
    while (jitter < MOST_JITTER && !decompose(jitter, reach)) {
      jitter *= JITTER_STEP;
    }
    return jitter < MOST_JITTER;
  }

  /** Scratch space for {@link #variance}, which lets threads share a factored system. */
  Contrast newContrast() {
    return new Contrast(pivotPlaces.length, contrasts.length);
  }

  /** The kriging variance at a contrast's place, without a nugget. */
  double variance(Contrast target) {
    krige(target, 0, size);
    return Math.max(0, target.variance);
  }

  /**
   * Writes the error of kriging the last site from the others, over its standard deviation, as a
   * weight for each site, and returns how many there are.
   */
  public int lastInnovation(int[] support, double[] weights, int at) {
    double[] last = new double[size];
    last[size - 1] = 1;
    solveTransposed(last);
    System.arraycopy(members, 0, support, at, size);
    System.arraycopy(last, 0, weights, at, size);
    for (int pivot = 0; pivot < pivotPlaces.length; pivot++) {
      support[at + size + pivot] = basis.pivots()[pivot];
      weights[at + size + pivot] = pivotWeight(pivot, last);
    }
    return size + pivotPlaces.length;
  }

  /** The weights that fit values at the sites, all of which must be in the system. */
  public double[] solve(double[] values) {
    double[] atPivots = Arrays.stream(basis.pivots()).mapToDouble(site -> values[site]).toArray();
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      x[i] = values[members[i]] - Vectors.dot(contrasts[i].lagrange, atPivots);
    }
    substitute(x, size);
    solveTransposed(x);
    double[] weights = new double[values.length];
    for (int i = 0; i < size; i++) {
      weights[members[i]] = x[i];
    }
    for (int pivot = 0; pivot < atPivots.length; pivot++) {
      weights[basis.pivots()[pivot]] = pivotWeight(pivot, x);
    }
    return weights;
  }

  private void coverPivots() {
    double[] entry = new double[1];
    for (int a = 0; a < pivotPlaces.length; a++) {
      sites.place(basis.pivots()[a], pivotPlaces[a]);
      for (int b = 0; b <= a; b++) {
        amongPivots[a][b] = covariance.between(pivotPlaces[a], pivotPlaces[b], entry);
        amongPivots[b][a] = amongPivots[a][b];
      }
      amongPivots[a][a] += sites.nuggets()[basis.pivots()[a]];
    }
  }

  private boolean decompose(double jitter, DoubleConsumer reach) {
    for (int i = 0; i < size; i++) {
      Contrast contrast = contrasts[i];
      sites.place(members[i], contrast.place);
      krige(contrast, sites.nuggets()[members[i]], i);
      double variance = contrast.variance + jitter * contrast.magnitude;
      if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
        return false;
      }
      inverses[i] = 1 / Math.sqrt(variance);
      double rows = (i + 1.0) / size;
      reach.accept(rows * rows * rows);
    }
    return true;
  }

  /** Completes a contrast from its place, given so many of the system's own. */
  private void krige(Contrast contrast, double nugget, int earlier) {
    couple(contrast, nugget);
    cover(contrast, earlier);
    substitute(contrast.row, earlier);
    contrast.variance -= Vectors.dot(contrast.row, contrast.row, earlier);
  }

  private void couple(Contrast contrast, double nugget) {
    double[] lagrange = contrast.lagrange;
    basis.evaluate(contrast.place, lagrange, contrast.scratch);
    contrast.variance = covariance.between(contrast.place, contrast.place, contrast.entry) + nugget;
    contrast.magnitude = Math.abs(contrast.variance);
    for (int a = 0; a < lagrange.length; a++) {
      double coupling = covariance.between(contrast.place, pivotPlaces[a], contrast.entry);
      double magnitude = Math.abs(coupling);
      for (int b = 0; b < lagrange.length; b++) {
        double half = amongPivots[a][b] * lagrange[b] / 2;
        coupling -= half;
        magnitude += Math.abs(half);
      }
      contrast.coupling[a] = coupling;
      contrast.variance -= 2 * lagrange[a] * coupling;
      contrast.magnitude += 2 * Math.abs(lagrange[a]) * magnitude;
    }
  }

  /** Fills a contrast's row with its covariances with the earlier ones. */
  private void cover(Contrast contrast, int earlier) {
    for (int i = 0; i < earlier; i++) {
      Contrast other = contrasts[i];
      double entry = covariance.between(contrast.place, other.place, contrast.entry);
      for (int a = 0; a < pivotPlaces.length; a++) {
        entry -=
            contrast.lagrange[a] * other.coupling[a] + other.lagrange[a] * contrast.coupling[a];
      }
      contrast.row[i] = entry;
    }
  }

  /** Forward substitution. Four rows at a time share their loads and do not wait for each other. */
  private void substitute(double[] x, int count) {
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      substituteFour(x, i);
    }
    for (; i < count; i++) {
      x[i] = (x[i] - Vectors.dot(contrasts[i].row, x, i)) * inverses[i];
    }
  }

  private void substituteFour(double[] x, int i) {
    double[] a = contrasts[i].row;
    double[] b = contrasts[i + 1].row;
    double[] c = contrasts[i + 2].row;
    double[] d = contrasts[i + 3].row;
    double xa = x[i];
    double xb = x[i + 1];
    double xc = x[i + 2];
    double xd = x[i + 3];
    for (int k = 0; k < i; k++) {
      xa -= a[k] * x[k];
      xb -= b[k] * x[k];
      xc -= c[k] * x[k];
      xd -= d[k] * x[k];
    }
    x[i] = xa * inverses[i];
    x[i + 1] = (xb - b[i] * x[i]) * inverses[i + 1];
    x[i + 2] = (xc - c[i] * x[i] - c[i + 1] * x[i + 1]) * inverses[i + 2];
    x[i + 3] = (xd - d[i] * x[i] - d[i + 1] * x[i + 1] - d[i + 2] * x[i + 2]) * inverses[i + 3];
  }

  private void solveTransposed(double[] x) {
    for (int i = size - 1; i >= 0; i--) {
      x[i] *= inverses[i];
      Vectors.addScaled(-x[i], contrasts[i].row, x);
    }
  }

  private double pivotWeight(int pivot, double[] ofContrasts) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum -= contrasts[i].lagrange[pivot] * ofContrasts[i];
    }
    return sum;
  }
}
