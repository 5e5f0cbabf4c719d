package org.fractalfmm.chebyshev.tensor;

import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Interpolator;

/** A grid with the same nodes on each axis. Nodes are numbered with x varying fastest. */
public abstract class TensorBasis implements Basis {
  private final int dimension;
  private final Axis axis;
  private final double[][] nodes;

  protected TensorBasis(int dimension, Axis axis) {
    this.dimension = dimension;
    this.axis = axis;
    int order = axis.order();
    nodes = new double[dimension][(int) Math.pow(order, dimension)];
    for (int node = 0; node < nodes[0].length; node++) {
      for (int a = 0, rest = node; a < dimension; a++, rest /= order) {
        nodes[a][node] = axis.nodes()[rest % order];
      }
    }
  }

  public final int dimension() {
    return dimension;
  }

  public final Axis axis() {
    return axis;
  }

  @Override
  public final int size() {
    return nodes[0].length;
  }

  @Override
  public final double[][] nodes() {
    return nodes;
  }

  @Override
  public final Interpolator interpolator() {
    return new TensorInterpolator(this);
  }
}
