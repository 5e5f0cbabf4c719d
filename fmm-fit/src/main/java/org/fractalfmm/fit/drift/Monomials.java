package org.fractalfmm.fit.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The terms of a polynomial, by rising degree.
 *
 * @param powers for each term, the power of each coordinate
 */
public record Monomials(List<int[]> powers) {
  /**
   * All terms up to a degree; none for -1.
   *
   * @param onSphere whether the points lie on one, where z^2 follows from the other terms
   */
  public static Monomials upTo(int degree, int dimension, boolean onSphere) {
    List<int[]> powers = new ArrayList<>();
    for (int total = 0; total <= degree; total++) {
      for (int z = 0; z <= (dimension > 2 ? total : 0); z++) {
        for (int y = 0; y <= (dimension > 1 ? total - z : 0) && !(onSphere && z > 1); y++) {
          powers.add(Arrays.copyOf(new int[] {total - y - z, y, z}, dimension));
        }
      }
    }
    return new Monomials(List.copyOf(powers));
  }

  public int size() {
    return powers.size();
  }

  public int degree() {
    return powers.isEmpty() ? -1 : Arrays.stream(powers.get(size() - 1)).sum();
  }

  /** The leading terms, up to a lower degree. */
  public Monomials truncated(int degree) {
    return new Monomials(
        powers.stream().filter(term -> Arrays.stream(term).sum() <= degree).toList());
  }

  /** A term's value at a place, or its derivative along some axes. */
  public double value(int term, double[] place, int... axes) {
    double product = 1;
    for (int axis = 0; axis < powers.get(term).length; axis++) {
      int power = powers.get(term)[axis];
      for (int along : axes) {
        product *= along == axis ? power-- : 1;
      }
      for (; power > 0; power--) {
        product *= place[axis];
      }
    }
    return product;
  }
}
