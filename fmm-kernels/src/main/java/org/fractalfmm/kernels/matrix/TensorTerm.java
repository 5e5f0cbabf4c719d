package org.fractalfmm.kernels.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fractalfmm.kernels.block.Elementwise;

/**
 * coefficient times a monomial in the unit vector u = d / r. The power of r belongs to the {@link
 * TermMatrix}.
 *
 * @param axes the axis of each factor of the monomial, in ascending order
 */
public record TensorTerm(double coefficient, List<Integer> axes) {
  /** The array after the unit vector's three, which a block form may overwrite. */
  static final int SPARE = 3;

  public TensorTerm {
    axes = axes.stream().sorted().toList();
  }

  /** {@code TensorTerm.of(2, 0, 1)} is 2 u_x u_y. */
  public static TensorTerm of(double coefficient, Integer... axes) {
    return new TensorTerm(coefficient, List.of(axes));
  }

  /**
   * For a monomial M of n factors, the derivative of M(u) r^m along an axis is (dM/du_axis + (m -
   * n) u_axis M) r^(m - 1). Returns the terms of that bracket.
   */
  List<TensorTerm> derivative(int axis, int m) {
    List<TensorTerm> terms = new ArrayList<>();
    int at = axes.indexOf(axis);
    if (at >= 0) {
      List<Integer> fewer = new ArrayList<>(axes);
      fewer.remove(at);
      terms.add(new TensorTerm(coefficient * Collections.frequency(axes, axis), fewer));
    }
    List<Integer> more = new ArrayList<>(axes);
    more.add(axis);
    terms.add(new TensorTerm(coefficient * (m - axes.size()), more));
    return terms;
  }

  double at(double ux, double uy, double uz) {
    double product = coefficient;
    for (int factor = 0; factor < axes.size(); factor++) {
      int axis = axes.get(factor);
      product *= axis == 0 ? ux : axis == 1 ? uy : uz;
    }
    return product;
  }

  /** out = base + this term times the weight, with u as [axis][pair]. The base may be out. */
  void add(int count, double[][] u, double[] weight, double[] base, double[] out) {
    switch (axes.size()) {
      case 0 -> addConstant(count, weight, base, out);
      case 1 -> addLinear(count, u[axes.get(0)], weight, base, out);
      case 2 -> addQuadratic(count, u[axes.get(0)], u[axes.get(1)], weight, base, out);
      case 3 -> addCubic(count, u[axes.get(0)], u[axes.get(1)], u[axes.get(2)], weight, base, out);
      default -> {
        double[] product = u[SPARE];
        Elementwise.multiply(count, weight, u[axes.get(3)], product);
        for (int factor = 4; factor < axes.size(); factor++) {
          Elementwise.multiply(count, product, u[axes.get(factor)], product);
        }
        addCubic(count, u[axes.get(0)], u[axes.get(1)], u[axes.get(2)], product, base, out);
      }
    }
  }

  private void addConstant(int count, double[] weight, double[] base, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + coefficient * weight[i];
    }
  }

  private void addLinear(int count, double[] a, double[] weight, double[] base, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + coefficient * weight[i] * a[i];
    }
  }

  private void addQuadratic(
      int count, double[] a, double[] b, double[] weight, double[] base, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + coefficient * weight[i] * a[i] * b[i];
    }
  }

  private void addCubic(
      int count, double[] a, double[] b, double[] c, double[] weight, double[] base, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = base[i] + coefficient * weight[i] * a[i] * b[i] * c[i];
    }
  }
}
