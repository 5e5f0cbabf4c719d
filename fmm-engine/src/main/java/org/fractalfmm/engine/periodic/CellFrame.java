package org.fractalfmm.engine.periodic;

import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.cell.Interval;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;

/**
 * Coordinates along a cell's own axes, in which the cell is a box from 0, and its faces lie on a
 * tree's grid. A unit is about its shortest edge along each axis.
 */
final class CellFrame {
  /**
   * Edges are whole quarters of a unit, so that the frame distorts lengths by an eighth at most.
   */
  private static final double GRID = 4;

  final ReducedCell cell;
  final Points sources;

  /** Along each axis, where the targets lie. */
  final Interval[] targets = new Interval[3];

  /** Where 0 lies, in Cartesian coordinates. */
  final double[] origin;

  /** The Cartesian vector of a unit along each axis. */
  final double[][] units = new double[3][];

  /** The units in one fractional unit. */
  private final double[] scales = new double[3];

  /** Takes Cartesian coordinates as [axis][point]. */
  CellFrame(ReducedCell cell, double[][] cartesianSources, double[][] cartesianTargets) {
    this.cell = cell;
    double[] low = new double[3];
    double[][] axes = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      double edges = Triples.length(cell.axis(axis)) / cell.edge();
      scales[axis] = axis < cell.periods() ? Math.rint(GRID * edges) / GRID : edges;
      units[axis] = Triples.times(1 / scales[axis], cell.axis(axis));
      axes[axis] = cell.fractions(axis, cartesianSources);
      Interval range = Interval.of(cell.fractions(axis, cartesianTargets));
      low[axis] = Math.min(range.low(), Interval.of(axes[axis]).low());
      targets[axis] =
          new Interval(
              (range.low() - low[axis]) * scales[axis], (range.high() - low[axis]) * scales[axis]);
      for (int i = 0; i < axes[axis].length; i++) {
        axes[axis][i] = (axes[axis][i] - low[axis]) * scales[axis];
      }
    }
    origin = cell.cartesian(low);
    sources = Points.of(Arrays.copyOf(axes, cell.dimension()));
  }

  /** A Cartesian displacement's component in this frame. */
  double along(double[] displacement, int axis) {
    return Triples.dot(displacement, cell.dual(axis)) * scales[axis];
  }

  /** The Cartesian distance between two planes that are a unit apart along an axis. */
  double height(int axis) {
    return cell.height(axis) / scales[axis];
  }
}
