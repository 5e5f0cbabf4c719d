package org.fractalfmm.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;

/**
 * A function of a positive number as quintic pieces, 32 to each power of two, which the leading
 * bits of the argument select. Every piece is verified against the function between its nodes and
 * at its ends. Where one fails, and outside the table, the function itself is called.
 */
public final class FunctionTable {
  private static final int TERMS = 6;
  private static final int SHIFT = 52 - 5;

  /** The roots of T_6, on [0, 1]. */
  private static final double[] NODES =
      IntStream.range(0, TERMS)
          .mapToDouble(i -> (1 - Math.cos(Math.PI * (i + 0.5) / TERMS)) / 2)
          .toArray();

  /**
   * Evenly spaced, ends included. A piece is at most 1/32 of its argument wide, so in a table of
   * squared distances these meet any feature that is a thousandth of its distance wide.
   */
  private static final int CHECKS = 21;

  private final DoubleUnaryOperator function;
  private final long firstPiece;
  private final int pieces;

  /** For each piece, its polynomial in the trailing bits of x; NaN if it failed. */
  private final double[] coefficients;

  /** Tabulates the arguments from the least, which must be a normal number, to the largest. */
  public FunctionTable(
      DoubleUnaryOperator function, double least, double largest, double relativeError) {
    this.function = function;
    firstPiece = Double.doubleToRawLongBits(least) >>> SHIFT;
    pieces = (int) ((Double.doubleToRawLongBits(largest) >>> SHIFT) + 1 - firstPiece);
    coefficients = new double[pieces * TERMS];
    for (int piece = 0; piece < pieces; piece++) {
      double start = Double.longBitsToDouble((firstPiece + piece) << SHIFT);
      double width = Double.longBitsToDouble((firstPiece + piece + 1) << SHIFT) - start;
      fit(piece * TERMS, start, width);
      if (!holds(piece * TERMS, start, width, relativeError)) {
        coefficients[piece * TERMS] = Double.NaN;
      }
    }
  }

  /** The memory that it takes. */
  public long bytes() {
    return (long) coefficients.length * Double.BYTES;
  }

  public void evaluate(int count, double[] x, double[] out) {
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(x[i]);
      long piece = (bits >>> SHIFT) - firstPiece;
      double value = Double.NaN;
      if (piece >= 0 && piece < pieces) {
        value = polynomial((int) piece * TERMS, (double) (bits & ((1L << SHIFT) - 1)));
      }
      out[i] = Double.isNaN(value) ? function.applyAsDouble(x[i]) : value;
    }
  }

  private double polynomial(int at, double t) {
    double[] c = coefficients;
    double square = t * t;
    return c[at]
        + c[at + 1] * t
        + square * (c[at + 2] + c[at + 3] * t + square * (c[at + 4] + c[at + 5] * t));
  }

  private void fit(int at, double start, double width) {
    double[] values = new double[TERMS];
    Arrays.setAll(values, i -> function.applyAsDouble(start + NODES[i] * width));
    double[] c = new DividedDifferenceInterpolator().interpolate(NODES, values).getCoefficients();
    for (int i = 0; i < TERMS; i++) {
      coefficients[at + i] = Math.scalb(c[i], -SHIFT * i);
    }
  }

  private boolean holds(int at, double start, double width, double relativeError) {
    double error = 0;
    double size = 0;
    for (int i = 0; i < CHECKS; i++) {
      double t = i / (CHECKS - 1.0);
      double exact = function.applyAsDouble(start + t * width);
      error = Math.max(error, Math.abs(polynomial(at, Math.scalb(t, SHIFT)) - exact));
      size += Math.abs(exact) / CHECKS;
    }
    return error <= 0.5 * relativeError * size;
  }
}
