package org.fractalfmm.api.scheme;

import java.util.List;

/**
 * P2M, L2P, M2M and L2L in one {@link Basis}. One thread uses it, so it may hold scratch space.
 * Every method adds to its output. An expansion is an array and the index where it starts.
 */
public interface Interpolator {
  /**
   * Adds the charges of points to a multipole expansion.
   *
   * @param points their coordinates in the unit cell, as [axis][point]
   * @param count the number of points
   * @param charges their charges, as [field][point]
   * @param multipole the array that holds the expansion
   * @param at where the expansion starts
   */
  void p2m(double[][] points, int count, double[][] charges, double[] multipole, int at);

  /**
   * Adds the values of a local expansion at points to their results.
   *
   * @param local the array that holds the expansion
   * @param at where the expansion starts
   * @param points their coordinates in the unit cell, as [axis][point]
   * @param count the number of points
   * @param values the results to add to, as [field][point]
   */
  void l2p(double[] local, int at, double[][] points, int count, double[][] values);

  /**
   * Adds a descendant's multipole expansion to one in this basis. The default is {@link #p2m} from
   * the descendant's nodes.
   *
   * @param child the descendant's basis and its place in this cell
   * @param fields the number of fields in each expansion
   * @param from the array that holds the descendant's expansion
   * @param fromAt where that expansion starts
   * @param to the array that holds the expansion to add to
   * @param toAt where that expansion starts
   */
  default void m2m(Descendant child, int fields, double[] from, int fromAt, double[] to, int toAt) {
    int size = child.basis().size();
    double[][] charges = new double[fields][size];
    for (int field = 0; field < fields; field++) {
      System.arraycopy(from, fromAt + field * size, charges[field], 0, size);
    }
    p2m(child.nodes(), size, charges, to, toAt);
  }

  /**
   * Adds a local expansion in this basis to a descendant's. The default is {@link #l2p} at the
   * descendant's nodes.
   *
   * @param child the descendant's basis and its place in this cell
   * @param fields the number of fields in each expansion
   * @param from the array that holds this cell's expansion
   * @param fromAt where that expansion starts
   * @param to the array that holds the descendant's expansion
   * @param toAt where that expansion starts
   */
  default void l2l(Descendant child, int fields, double[] from, int fromAt, double[] to, int toAt) {
    int size = child.basis().size();
    double[][] values = new double[fields][size];
    l2p(from, fromAt, child.nodes(), size, values);
    for (int field = 0; field < fields; field++) {
      for (int node = 0; node < size; node++) {
        to[toAt + field * size + node] += values[field][node];
      }
    }
  }

  /**
   * Adds a local expansion in this basis to those of several descendants, which may share work. The
   * default takes them one by one.
   *
   * @param children each descendant's basis and its place in this cell
   * @param fields the number of fields in each expansion
   * @param from the array that holds this cell's expansion
   * @param fromAt where that expansion starts
   * @param to the array that holds the descendants' expansions
   * @param toAt where each of those starts
   */
  default void l2l(
      List<Descendant> children, int fields, double[] from, int fromAt, double[] to, int[] toAt) {
    for (int i = 0; i < children.size(); i++) {
      l2l(children.get(i), fields, from, fromAt, to, toAt[i]);
    }
  }
}
