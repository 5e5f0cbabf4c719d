package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.FloatSums;
import org.fractalfmm.numerics.FloatSums.FloatTile;
import org.fractalfmm.numerics.Series;

/**
 * A fused loop in floats, on a copy of a tile that is centred and scaled to fit them. It declines a
 * tile whose distances or charges range too widely for that.
 */
final class FloatSum {
  /** The series that stands for the loops which take none. */
  static final Series INVERSE_DISTANCE = new Series(new double[] {1}, 1);

  /** No pair is closer than 2^-19 lengths. Then heads and tails suffice, and a series holds. */
  private static final double MOST_CLOSENESS = 0x1p38;

  /** A charge over the largest: at 2^-60, no product in a loop is short of a float's digits. */
  private static final double LEAST_CHARGE = 0x1p-60;

  /** Units up to this power of two, either way, have products that fit doubles. */
  private static final int WIDEST_EXPONENT = 250;

  /** Where sources that are not to count lie, without charge and clear of all targets. */
  private static final float ASIDE = 4;

  private final FloatSums loops;
  private final FusedLoop loop;
  private final float outer;
  private final Tile tile;
  private final FloatTile copy;

  FloatSum(FloatSums loops, FusedLoop loop, double outer, Tile tile) {
    this.loops = loops;
    this.loop = loop;
    this.outer = (float) outer;
    this.tile = tile;
    int width = tile.sources()[0].length + Backend.PAD;
    int charges = tile.sourceCharges().length;
    int results = tile.sourceSums().length;
    copy =
        new FloatTile(
            new float[6][width],
            new float[charges][width],
            new float[results][width * loops.lanes()],
            new float[6][width],
            new float[charges][width],
            new float[results][width],
            new float[loops.lanes()],
            new float[width]);
  }

  /**
   * Sums a tile, or returns false and changes nothing.
   *
   * @param reach a bound on its distances
   */
  boolean run(Series series, double reach, int targets, int sources, TileSum.Mode mode) {
    double length = unitAbove(reach);
    double[] terms = series.inUnitsOf(length).coefficients();
    double size = unitAbove(Norms.largest(terms, 0, 1));
    double sourceCharge = narrow(tile.sourceCharges(), sources, copy.charges());
    double targetCharge =
        narrow(
            tile.targetCharges(), mode == TileSum.Mode.ONE_WAY ? 0 : targets, copy.targetCharges());
    if (Double.isNaN(length * size * sourceCharge * targetCharge)) {
      return false;
    }
    split(tile.targets(), targets, length, copy.targets());
    split(tile.sources(), sources, length, copy.sources());
    Arrays.fill(copy.sources()[0], sources, sources + Backend.PAD, ASIDE);
    for (float[] field : copy.back()) {
      Arrays.fill(field, 0);
    }
    Arrays.fill(copy.closeness(), 0);
    Arrays.setAll(terms, power -> terms[power] / size);
    Series scaled = new Series(terms, series.pole());
    if (mode == TileSum.Mode.DIAGONAL) {
      sumDiagonal(scaled, targets, sources, targetCharge / sourceCharge);
    } else {
      for (int row = 0; row < targets; row++) {
        sum(scaled, row, 0, sources);
      }
    }
    if (!(total(copy.closeness(), 0) <= MOST_CLOSENESS)) {
      return false;
    }
    for (int field = 0; field < copy.sums().length; field++) {
      double value = loop == FusedLoop.SERIES ? size : 1 / length;
      double unit = loop == FusedLoop.GRADIENTS && field > 0 ? value / length : value;
      addTotals(copy.sums()[field], targets, unit * sourceCharge, tile.targetSums()[field]);
      int returned = mode == TileSum.Mode.ONE_WAY ? 0 : sources;
      add(copy.back()[field], returned, unit * targetCharge, tile.sourceSums()[field]);
    }
    return true;
  }

  /**
   * The targets are also the first sources. Those are set aside, and each comes back once it has
   * met all that follow it. So each pair is met once, and no point meets itself.
   */
  private void sumDiagonal(Series series, int targets, int sources, double chargeRatio) {
    Arrays.fill(copy.sources()[0], 0, Backend.padded(targets), ASIDE);
    for (float[] field : copy.charges()) {
      Arrays.fill(field, 0, targets, 0);
    }
    float atZero = series.pole() == 0 ? (float) series.term(0) : 0;
    for (int row = targets - 1; row >= 0; row--) {
      sum(series, row, row & -Backend.PAD, sources);
      copy.sources()[0][row] = copy.targets()[0][row];
      for (int field = 0; field < copy.charges().length; field++) {
        copy.charges()[field][row] = (float) (chargeRatio * copy.targetCharges()[field][row]);
      }
      for (float[] field : copy.back()) {
        field[row] = atZero * copy.targetCharges()[0][row];
      }
    }
  }

  private void sum(Series series, int row, int from, int to) {
    switch (loop) {
      case VALUES, FINE_VALUES -> loops.floatValues(copy, row, from, to);
      case GRADIENTS -> loops.floatGradients(copy, row, from, to);
      case TENSORS -> loops.floatTensors(copy, outer, row, from, to);
      case SERIES -> loops.floatSeries(copy, series, row, from, to);
      default -> throw new IllegalStateException("no loop in floats for " + loop);
    }
  }

  /** The next power of two; NaN if that is too far from 1. */
  private static double unitAbove(double size) {
    int exponent = Math.getExponent(size) + 1;
    return Math.abs(exponent) <= WIDEST_EXPONENT ? Math.scalb(1.0, exponent) : Double.NaN;
  }

  /** Copies charges in a unit, which it returns; NaN if none suits them all. */
  private static double narrow(double[][] charges, int count, float[][] out) {
    double largest = 0;
    double least = Double.MAX_VALUE;
    for (double[] field : charges) {
      for (int i = 0; i < count; i++) {
        double size = Math.abs(field[i]);
        if (size > largest) {
          largest = size;
        }
        if (size < least && size > 0) {
          least = size;
        }
      }
    }
    double unit =
        largest == 0 ? 1 : least >= LEAST_CHARGE * largest ? unitAbove(largest) : Double.NaN;
    for (int field = 0; field < charges.length; field++) {
      scale(charges[field], count, 1 / unit, out[field]);
      Arrays.fill(out[field], count, out[field].length, 0);
    }
    return unit;
  }

  private static void scale(double[] values, int count, double factor, float[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = (float) (values[i] * factor);
    }
  }

  private void split(double[][] points, int count, double length, float[][] out) {
    for (int axis = 0; axis < 3; axis++) {
      split(points[axis], count, tile.ball()[axis], 1 / length, out[axis], out[3 + axis]);
    }
  }

  private static void split(
      double[] x, int count, double centre, double factor, float[] heads, float[] tails) {
    for (int i = 0; i < count; i++) {
      double scaled = (x[i] - centre) * factor;
      float head = (float) scaled;
      heads[i] = head;
      tails[i] = (float) (scaled - head);
    }
  }

  private void addTotals(float[] partialSums, int targets, double unit, double[] sums) {
    for (int row = 0; row < targets; row++) {
      sums[row * Backend.PAD] += unit * total(partialSums, row);
    }
  }

  private float total(float[] partialSums, int row) {
    float total = 0;
    for (int lanes = loops.lanes(), lane = 0; lane < lanes; lane++) {
      total += partialSums[row * lanes + lane];
    }
    return total;
  }

  private static void add(float[] values, int count, double unit, double[] sums) {
    for (int i = 0; i < count; i++) {
      sums[i] += unit * values[i];
    }
  }
}
