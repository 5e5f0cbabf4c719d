package org.fractalfmm.chebyshev.fourier;

import static org.fractalfmm.numerics.FrequencyProducts.FREQUENCIES;

import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.GridFft;

/**
 * A cell's equispaced nodes within a periodic grid, long enough that a cyclic convolution does not
 * wrap around: two nodes of an axis are from 1 - order to order - 1 steps apart.
 */
public final class PeriodicGrid {
  private final int dimension;
  private final int order;
  private final double spacing;
  private final int length;
  private final GridFft fft;

  public PeriodicGrid(int dimension, int order, double spacing) {
    this.dimension = dimension;
    this.order = order;
    this.spacing = spacing;
    length = GridFft.lengthFor(2 * order - 1);
    fft = new GridFft(Backend.best(), dimension, order, length);
  }

  /** The frequencies of a spectrum, with those that fill its last block. */
  public int paddedFrequencies() {
    return blocks() * FREQUENCIES;
  }

  int blocks() {
    return (fft.frequencies() + FREQUENCIES - 1) / FREQUENCIES;
  }

  int dimension() {
    return dimension;
  }

  int nodes() {
    return (int) Math.pow(order, dimension);
  }

  /** The transform of values at the nodes. */
  GridFft fft() {
    return fft;
  }

  /** The transform of values at all points of the period. */
  GridFft wholeFft() {
    return new GridFft(Backend.best(), dimension, length, length);
  }

  /** The difference of nodes that each point stands for, as [axis][point]; 0 where none does. */
  double[][] differences() {
    double[][] differences = new double[dimension][(int) Math.pow(length, dimension)];
    for (int point = 0; point < differences[0].length; point++) {
      for (int axis = 0, rest = point; axis < dimension; axis++, rest /= length) {
        int steps = rest % length < order ? rest % length : rest % length - length;
        differences[axis][point] = steps > -order ? steps * spacing : 0;
      }
    }
    return differences;
  }

  /**
   * Where each frequency goes when the axes with a bit set are reversed. The last axis keeps only
   * half its frequencies, so reversing it reverses all the others instead, and {@link #conjugates}.
   */
  int[] mirroredFrequencies(int axes) {
    int reversed = conjugates(axes) ? ~axes : axes;
    int[] mirrored = new int[fft.frequencies()];
    for (int f = 0; f < mirrored.length; f++) {
      for (int axis = 0, stride = 1; axis < dimension; axis++, stride *= length) {
        int k = f / stride % length;
        mirrored[f] += stride * ((reversed >> axis & 1) == 0 ? k : (length - k) % length);
      }
    }
    return mirrored;
  }

  boolean conjugates(int axes) {
    return axes >> (dimension - 1) != 0;
  }
}
