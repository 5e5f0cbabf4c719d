package org.fractalfmm.engine.geometry;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Ordering;
import org.fractalfmm.tree.Tree;

/** The sources or the targets of a tree, in tree order. */
public final class SortedPoints {
  private static final int SLOTS_A_TASK = 1 << 14;

  /** Distinct doubles that are zero or at least this large differ by more than 1e-100. */
  private static final double TINY = 1e-80;

  private final Tree tree;
  private final CellPoints cells;
  private final double[][] axes = new double[3][];
  private final Supplier<Points> asPoints;
  private volatile boolean hasTinyCoordinates;

  public SortedPoints(Points points, Tree tree, CellPoints cells, Workers workers) {
    this.tree = tree;
    this.cells = cells;
    asPoints = Suppliers.memoize(() -> Points.of(Arrays.copyOf(axes, tree.dimension())));
    Ordering ordering = cells.ordering();
    for (int axis = 0; axis < 3; axis++) {
      axes[axis] = axis > points.dimension() ? axes[axis - 1] : new double[ordering.slots()];
    }
    workers.forRanges(
        0,
        ordering.slots(),
        SLOTS_A_TASK,
        (from, to) -> {
          for (int axis = 0; axis < points.dimension(); axis++) {
            for (int slot = from; slot < to; slot++) {
              double x = points.coordinate(ordering.input(ordering.firstPosition(slot)), axis);
              axes[axis][slot] = x;
              if (Math.abs(x) < TINY && x != 0) {
                hasTinyCoordinates = true;
              }
            }
          }
        });
  }

  /** One point for each slot. They are copied when they are first wanted. */
  public Points points() {
    return asPoints.get();
  }

  boolean hasTinyCoordinates() {
    return hasTinyCoordinates;
  }

  public CellPoints cells() {
    return cells;
  }

  public int slots() {
    return axes[0].length;
  }

  /** The coordinates, as [axis][slot], with zeros on the axes that the points lack. */
  public double[][] axes() {
    return axes;
  }

  /** A coordinate in the frame in which a cell is [-1, 1]. */
  public double inCell(int slot, int axis, int cell) {
    return (axes[axis][slot] - tree.corner(cell, axis) - tree.cornerError(cell, axis))
            / tree.width(tree.level(cell))
            * 2
        - 1;
  }

  /** Writes {@link #inCell} for a range of slots to {@code out[axis][slot - first]}. */
  public void inCell(int first, int count, int cell, double[][] out) {
    double width = tree.width(tree.level(cell));
    for (int axis = 0; axis < out.length; axis++) {
      double[] x = out[axis];
      double corner = tree.corner(cell, axis);
      double error = tree.cornerError(cell, axis);
      System.arraycopy(axes[axis], first, x, 0, count);
      for (int i = 0; i < count; i++) {
        x[i] = (x[i] - corner - error) / width * 2 - 1;
      }
    }
  }

  /** Turns inputs of {@code size} doubles a point into [input * size + component][slot]. */
  public double[][] sort(List<double[]> inputs, int size, Workers workers) {
    Ordering ordering = cells.ordering();
    double[][] fields = new double[inputs.size() * size][slots()];
    workers.forRanges(
        0,
        slots(),
        SLOTS_A_TASK,
        (from, to) -> {
          for (int field = 0; field < fields.length; field++) {
            double[] input = inputs.get(field / size);
            double[] sorted = fields[field];
            int component = field % size;
            for (int slot = from; slot < to; slot++) {
              for (int at = ordering.firstPosition(slot), end = ordering.firstPosition(slot + 1);
                  at < end;
                  at++) {
                sorted[slot] += input[ordering.input(at) * size + component];
              }
            }
          }
        });
    return fields;
  }

  /** The reverse of {@link #sort}: every point receives the value of its slot. */
  public List<double[]> unsort(double[][] fields, int size, Workers workers) {
    Ordering ordering = cells.ordering();
    double[][] outputs = new double[fields.length / size][ordering.points() * size];
    workers.forRanges(
        0,
        slots(),
        SLOTS_A_TASK,
        (from, to) -> {
          for (int field = 0; field < fields.length; field++) {
            double[] output = outputs[field / size];
            double[] sorted = fields[field];
            int component = field % size;
            for (int slot = from; slot < to; slot++) {
              for (int at = ordering.firstPosition(slot), end = ordering.firstPosition(slot + 1);
                  at < end;
                  at++) {
                output[ordering.input(at) * size + component] = sorted[slot];
              }
            }
          }
        });
    return List.of(outputs);
  }
}
