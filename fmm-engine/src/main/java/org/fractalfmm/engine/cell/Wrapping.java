package org.fractalfmm.engine.cell;

import static org.fractalfmm.engine.cell.Triples.length;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;

/**
 * Sources and targets within one cell, whose faces pass between them. Points that lie so already
 * are not moved against each other. Others move towards 0, which in a box rounds nothing.
 */
public final class Wrapping {
  /**
   * Points a lattice vector apart coincide if they are off by less than this share of their
   * coordinates: 14 digits.
   */
  private static final double ROUNDING = 0x1p-46;

  /**
   * The least gap across a face, in cells. The rounding of an image is then far below the distance
   * across it.
   */
  private static final double LEAST_GAP = 0x1p-24;

  /** The faces lie this far at most from a half, in the widest gap there. */
  private static final double LEEWAY = 1.0 / 16;

  /** Beyond this many cells, under five digits of a point's place in its cell would be left. */
  private static final double FARTHEST = 1e9;

  private final ReducedCell cell;
  private final int sourceCount;
  private final boolean shared;

  /** The sources, then any other targets, as [axis][point]. */
  private final double[][] axes = new double[3][];

  /** For each point, the rounding that its coordinates may have had. */
  private final double[] slacks;

  /** Pass one object twice if the targets are the sources. */
  public Wrapping(ReducedCell cell, Points sources, Points targets) {
    this.cell = cell;
    sourceCount = sources.size();
    shared = sources.equals(targets);
    slacks = new double[sourceCount + (shared ? 0 : targets.size())];
    double longest = length(cell.axis(cell.periods() - 1));
    Arrays.fill(slacks, ROUNDING * longest);
    for (int axis = 0; axis < 3; axis++) {
      axes[axis] = new double[slacks.length];
      for (int i = 0; axis < cell.dimension() && i < slacks.length; i++) {
        axes[axis][i] =
            i < sourceCount
                ? sources.coordinate(i, axis)
                : targets.coordinate(i - sourceCount, axis);
        slacks[i] = Math.max(slacks[i], ROUNDING * Math.abs(axes[axis][i]));
      }
      towardsZero(axes[axis], longest);
    }
    wrap();
  }

  /**
   * Whether all points already lie well within one cell, and that near the origin. Most do, and are
   * then not even copied.
   */
  public static boolean isNeedless(ReducedCell cell, Points sources, Points targets) {
    double[] low = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
    double[] high = {-Double.MAX_VALUE, -Double.MAX_VALUE, -Double.MAX_VALUE};
    for (Points points : sources.equals(targets) ? List.of(sources) : List.of(sources, targets)) {
      for (int i = 0; i < points.size(); i++) {
        include(cell, points, i, low, high);
      }
    }
    double near = length(cell.axis(cell.periods() - 1));
    return IntStream.range(0, 3)
        .allMatch(
            axis ->
                axis < cell.periods()
                    ? high[axis] - low[axis] < 1 - LEAST_GAP && low[axis] <= 1 && high[axis] >= -1
                    : low[axis] <= near && high[axis] >= -near);
  }

  private static void include(
      ReducedCell cell, Points points, int point, double[] low, double[] high) {
    double x = points.coordinate(point, 0);
    double y = points.dimension() > 1 ? points.coordinate(point, 1) : 0;
    double z = points.dimension() > 2 ? points.coordinate(point, 2) : 0;
    for (int axis = 0; axis < 3; axis++) {
      double[] dual = cell.dual(axis);
      double fraction = dual[0] * x + dual[1] * y + dual[2] * z;
      low[axis] = fraction < low[axis] ? fraction : low[axis];
      high[axis] = fraction > high[axis] ? fraction : high[axis];
    }
  }

  public Points sources() {
    return range(0, sourceCount);
  }

  /** The targets, given what {@link #sources} returned. */
  public Points targets(Points wrappedSources) {
    return shared ? wrappedSources : range(sourceCount, slacks.length);
  }

  private Points range(int from, int to) {
    return Points.of(
        Stream.of(axes)
            .limit(cell.dimension())
            .map(axis -> shared ? axis : Arrays.copyOfRange(axis, from, to))
            .toArray(double[][]::new));
  }

  /** Moves all points alike, and exactly, so that their images lose no digits. */
  private static void towardsZero(double[] coordinates, double size) {
    Interval range = Interval.of(coordinates);
    double nearest = coordinates.length == 0 ? 0 : Math.max(range.low(), Math.min(range.high(), 0));
    double grain = Math.scalb(1.0, Math.getExponent(Math.max(size, range.length())) + 1);
    double origin = nearest - nearest % grain;
    if (origin != 0) {
      Arrays.setAll(coordinates, i -> coordinates[i] - origin);
    }
  }

  private void wrap() {
    double slack = Interval.of(slacks).high();
    double[][] turns = new double[cell.periods()][];
    Arrays.setAll(turns, axis -> turns(axis, slack / cell.height(axis)));

    for (int i = 0; i < slacks.length; i++) {
      boolean moved = false;
      for (double[] turn : turns) {
        moved |= turn[i] != 0;
      }
      for (int axis = 0; moved && axis < 3; axis++) {
        axes[axis][i] = moved(i, axis, turns);
      }
      slacks[i] = moved ? slacks[i] : 0;
    }
    Coincidences.merge(axes, slacks);
  }

  /** For each point, the whole cells by which it lies outside along an axis. */
  private double[] turns(int axis, double slack) {
    double[] fractions = cell.fractions(axis, axes);

    if (slack > ROUNDING * FARTHEST) {
      throw new BadInputException(
          "a point lies over %.0e cells from the origin, where its place in the cell is lost in rounding; check the units of the cell"
              .formatted(FARTHEST));
    }
    if (Interval.of(fractions).length() < 1 - Math.max(LEAST_GAP, 4 * slack)) {
      return new double[slacks.length];
    }
    double face = face(fractions);
    return Arrays.stream(fractions).map(fraction -> Math.ceil(fraction - face)).toArray();
  }

  private static double face(double[] fractions) {
    DoubleStream near =
        Arrays.stream(fractions)
            .map(f -> f - Math.floor(f))
            .filter(f -> Math.abs(f - 0.5) < LEEWAY);
    double[] sorted =
        DoubleStream.concat(near, DoubleStream.of(0.5 - LEEWAY, 0.5 + LEEWAY)).sorted().toArray();
    int widest = 1;
    for (int i = 2; i < sorted.length; i++) {
      widest = sorted[i] - sorted[i - 1] > sorted[widest] - sorted[widest - 1] ? i : widest;
    }
    return (sorted[widest] + sorted[widest - 1]) / 2;
  }

  /**
   * A coordinate less whole lattice vectors, with the rounding of each product and sum carried
   * along.
   */
  private double moved(int point, int axis, double[][] turns) {
    double sum = axes[axis][point];
    double lost = 0;
    for (int along = 0; along < turns.length; along++) {
      double step = cell.axis(along)[axis];
      double term = -turns[along][point] * step;
      double next = sum + term;
      double taken = next - sum;
      lost += Math.fma(-turns[along][point], step, -term) + (sum - (next - taken)) + (term - taken);
      sum = next;
    }
    return sum + lost;
  }
}
