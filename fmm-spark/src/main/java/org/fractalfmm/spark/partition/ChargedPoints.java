package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.tree.Occupancy;

/**
 * Serializable points, with any number of columns of charges.
 *
 * @param columns [axis, then right-hand side * size + component][point]
 */
public record ChargedPoints(int dimension, double[][] columns) implements Serializable {
  /** Transposes {@code count} rows of {@code width} numbers each, which lie one after the other. */
  public static ChargedPoints ofRows(int dimension, int width, double[] rows, int count) {
    double[][] columns = new double[width][count];
    for (int column = 0; column < width; column++) {
      for (int i = 0; i < count; i++) {
        columns[column][i] = rows[i * width + column];
      }
    }
    return new ChargedPoints(dimension, columns);
  }

  /** Concatenates sets of points, and keeps their first {@code width} columns. */
  public static ChargedPoints join(int dimension, int width, List<ChargedPoints> sets) {
    double[][] columns =
        new double[width][Math.toIntExact(sets.stream().mapToLong(ChargedPoints::size).sum())];
    int at = 0;
    for (ChargedPoints points : sets) {
      for (int column = 0; column < width; column++) {
        System.arraycopy(points.columns[column], 0, columns[column], at, points.size());
      }
      at += points.size();
    }
    return new ChargedPoints(dimension, columns);
  }

  public int size() {
    return columns[0].length;
  }

  public Points points() {
    return Points.of(Arrays.copyOf(columns, dimension));
  }

  /** The box-counting dimension; NaN if the points are too few to tell. */
  public double fractalDimension() {
    return Occupancy.of(points()).dimension();
  }

  /** Writes a point's coordinates to an array, and returns it. */
  public double[] point(int index, double[] out) {
    for (int axis = 0; axis < dimension; axis++) {
      out[axis] = columns[axis][index];
    }
    return out;
  }

  /** The charges as a plan takes them, where one charge is {@code chargeSize} doubles. */
  public List<double[]> charges(int chargeSize) {
    double[][] rightHandSides =
        new double[fields().length / chargeSize][Math.multiplyExact(size(), chargeSize)];
    for (int field = 0; field < columns.length - dimension; field++) {
      for (int i = 0; i < size(); i++) {
        rightHandSides[field / chargeSize][i * chargeSize + field % chargeSize] =
            columns[dimension + field][i];
      }
    }
    return List.of(rightHandSides);
  }

  /** The columns of charges. */
  double[][] fields() {
    return Arrays.copyOfRange(columns, dimension, columns.length);
  }

  public ChargedPoints select(int[] indices) {
    double[][] selected = new double[columns.length][indices.length];
    for (int column = 0; column < columns.length; column++) {
      for (int i = 0; i < indices.length; i++) {
        selected[column][i] = columns[column][indices[i]];
      }
    }
    return new ChargedPoints(dimension, selected);
  }
}
