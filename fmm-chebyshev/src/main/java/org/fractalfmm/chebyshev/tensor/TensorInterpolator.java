package org.fractalfmm.chebyshev.tensor;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.scheme.Descendant;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Products;

/**
 * P2M and L2P as matrix products. A node's cardinal function is that of its layer (the last axis)
 * times that of its place within a layer (the other axes), so the sum over points or places is one
 * product, and the places' functions serve every field.
 */
final class TensorInterpolator implements Interpolator {
  private static final Products PRODUCTS = Backend.best().products();

  /** Points at a time: three vectors wide, twice, and the places' functions stay in cache. */
  private static final int BLOCK = 48;

  private final TensorBasis basis;
  private final int order;
  private final int places;
  private final TensorTransfer transfer;
  private final double[] coordinates = new double[BLOCK];
  private final double[] scratch = new double[BLOCK];
  private final double[][][] cardinals;
  private final double[][] layerFunctions;
  private final double[] placeFunctions;
  private final int[] blockRows;

  private double[] layers = new double[0];
  private double[] weighted = new double[0];
  private double[] moments = new double[0];

  TensorInterpolator(TensorBasis basis) {
    this.basis = basis;
    order = basis.axis().order();
    places = basis.size() / order;
    transfer = new TensorTransfer(basis);
    cardinals = new double[basis.dimension()][order][BLOCK];
    layerFunctions = cardinals[basis.dimension() - 1];
    placeFunctions = new double[places * BLOCK];
    blockRows = Matrix.starts(places, BLOCK);
  }

  @Override
  public void p2m(double[][] points, int count, double[][] charges, double[] multipole, int at) {
    int columns = charges.length * order;
    int width = Backend.padded(columns);
    if (weighted.length != BLOCK * width) {
      weighted = new double[BLOCK * width];
      moments = new double[places * width];
    }
    Arrays.fill(moments, 0);
    int[] rows = Matrix.starts(places, width);
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      evaluateFunctions(points, first, block);
      weigh(charges, first, block, width);
      PRODUCTS.multiplyAdd(
          places, block, width, placeFunctions, blockRows, weighted, 0, width, moments, rows);
    }
    addMoments(columns, width, multipole, at);
  }

  /** Each point's charges times the functions of its layers. */
  private void weigh(double[][] charges, int first, int block, int width) {
    for (int column = 0; column < charges.length * order; column++) {
      double[] charge = charges[column / order];
      double[] function = layerFunctions[column % order];
      for (int j = 0; j < block; j++) {
        weighted[j * width + column] = charge[first + j] * function[j];
      }
    }
  }

  private void addMoments(int columns, int width, double[] multipole, int at) {
    for (int column = 0; column < columns; column++) {
      for (int place = 0; place < places; place++) {
        multipole[at + column * places + place] += moments[place * width + column];
      }
    }
  }

  @Override
  public void l2p(double[] local, int at, double[][] points, int count, double[][] values) {
    int all = values.length * order;
    if (layers.length != all * BLOCK) {
      layers = new double[all * BLOCK];
    }
    int[] from = Matrix.starts(all, places, at);
    int[] to = Matrix.starts(all, BLOCK);
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      int width = Backend.padded(block);
      evaluateFunctions(points, first, block);
      Arrays.fill(layers, 0);
      PRODUCTS.multiplyAdd(all, places, width, local, from, placeFunctions, 0, BLOCK, layers, to);
      for (int field = 0; field < values.length; field++) {
        Arrays.fill(scratch, 0);
        for (int layer = 0; layer < order; layer++) {
          PRODUCTS.addProducts(
              width, layers, to[field * order + layer], layerFunctions[layer], 0, scratch, 0);
        }
        double[] sums = values[field];
        for (int j = 0; j < block; j++) {
          sums[first + j] += scratch[j];
        }
      }
    }
  }

  @Override
  public void m2m(Descendant child, int fields, double[] from, int fromAt, double[] to, int toAt) {
    transfer.m2m(child, fields, from, fromAt, to, toAt);
  }

  @Override
  public void l2l(Descendant child, int fields, double[] from, int fromAt, double[] to, int toAt) {
    l2l(List.of(child), fields, from, fromAt, to, new int[] {toAt});
  }

  @Override
  public void l2l(
      List<Descendant> children, int fields, double[] from, int fromAt, double[] to, int[] toAt) {
    transfer.l2l(children, fields, from, fromAt, to, toAt);
  }

  private void evaluateFunctions(double[][] points, int first, int block) {
    int width = Backend.padded(block);
    Arrays.fill(coordinates, block, width, 0);
    for (int axis = 0; axis < cardinals.length; axis++) {
      System.arraycopy(points[axis], first, coordinates, 0, block);
      basis.axis().cardinals(coordinates, width, cardinals[axis], scratch);
    }
    for (int i = 0; i < order; i++) {
      switch (cardinals.length) {
        case 1 -> Arrays.fill(placeFunctions, 1);
        case 2 -> System.arraycopy(cardinals[0][i], 0, placeFunctions, i * BLOCK, width);
        default ->
            PRODUCTS.multiplyEach(
                width, cardinals[0], cardinals[1][i], placeFunctions, i * order * BLOCK, BLOCK);
      }
    }
  }
}
