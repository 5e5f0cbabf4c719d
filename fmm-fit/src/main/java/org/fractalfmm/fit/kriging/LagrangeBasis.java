package org.fractalfmm.fit.kriging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.fit.drift.Monomials;

/**
 * Picks, among some sites, as many pivots as the drift has terms, and gives the polynomials that
 * are 1 at one pivot and 0 at the others. The pivots are discrete Leja points, so the first of them
 * serve a lower degree.
 */
public final class LagrangeBasis {
  private final Monomials terms;
  private final int degree;
  private final Sites sites;
  private final int[] pivots;
  private final double[] centre = new double[3];
  private final double[] preferences;

  /** For each polynomial, its coefficients and then its values at the candidates. */
  private final double[][] table;

  private double radius;

  LagrangeBasis(Monomials terms, Sites sites, int capacity) {
    this.terms = terms;
    this.sites = sites;
    degree = terms.degree();
    pivots = new int[terms.size()];
    preferences = new double[capacity];
    table = new double[terms.size()][terms.size() + capacity];
  }

  /** The pivots among all the sites. With these, any neighbourhood determines the drift. */
  public static int[] anchors(Monomials terms, Sites sites) {
    LagrangeBasis basis = new LagrangeBasis(terms, sites, sites.size());
    basis.choose(IntStream.range(0, sites.size()).toArray(), sites.size(), sites.size());
    return basis.pivots;
  }

  /**
   * Picks the pivots. One that is far away would bring large covariances that cancel, so it is
   * taken only where the near candidates are almost degenerate, as along a drill hole.
   *
   * @param near how many of the first candidates are the neighbourhood
   */
  void choose(int[] candidates, int count, int near) {
    if (pivots.length == 0) {
      return;
    }
    tabulate(candidates, count, near);
    for (int term = 0; term < pivots.length; term++) {
      double[] row = table[term];
      int best = 0;
      double most = 0;
      for (int i = 0; i < count; i++) {
        double merit = Math.abs(row[pivots.length + i]) * preferences[i];
        if (merit > most) {
          most = merit;
          best = i;
        }
      }
      pivots[term] = candidates[best];
      preferences[best] = 0;
      eliminate(term, pivots.length + best, pivots.length + count);
    }
  }

  int[] pivots() {
    return pivots;
  }

  boolean isPivot(int site) {
    for (int pivot : pivots) {
      if (pivot == site) {
        return true;
      }
    }
    return false;
  }

  /** Writes each polynomial's value at a place. The scratch space holds three numbers. */
  void evaluate(double[] place, double[] values, double[] scratch) {
    Arrays.fill(values, 0);
    local(place, scratch);
    for (int term = 0; term < pivots.length; term++) {
      double monomial = terms.value(term, scratch);
      for (int pivot = 0; pivot < pivots.length; pivot++) {
        values[pivot] += table[pivot][term] * monomial;
      }
    }
  }

  private void tabulate(int[] candidates, int count, int near) {
    double[] place = new double[3];
    sites.place(candidates[0], centre);
    radius = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      sites.place(candidates[i], place);
      preferences[i] =
          RadialKernel.distance(place[0] - centre[0], place[1] - centre[1], place[2] - centre[2]);
      radius = i < near || near < 2 ? Math.max(radius, preferences[i]) : radius;
    }
    for (int i = 0; i < count; i++) {
      double closeness = Math.min(1, radius / preferences[i]);
      preferences[i] = closeness == 1 ? 1 : StrictMath.pow(closeness, degree + 1);
      local(sites.place(candidates[i], place), place);
      for (int term = 0; term < pivots.length; term++) {
        table[term][pivots.length + i] = terms.value(term, place);
      }
    }
    for (int term = 0; term < pivots.length; term++) {
      Arrays.fill(table[term], 0, pivots.length, 0);
      table[term][term] = 1;
    }
  }

  private void local(double[] place, double[] scaled) {
    for (int axis = 0; axis < 3; axis++) {
      scaled[axis] = (place[axis] - centre[axis]) / radius;
    }
  }

  /** Gauss and Jordan's step: one row gets a 1 in a column, and the others 0. */
  private void eliminate(int term, int column, int width) {
    double[] row = table[term];
    double inverse = 1 / row[column];
    for (int i = 0; i < width; i++) {
      row[i] *= inverse;
    }
    for (int other = 0; other < table.length; other++) {
      double factor = table[other][column];
      for (int i = 0; other != term && i < width; i++) {
        table[other][i] -= factor * row[i];
      }
    }
  }
}
