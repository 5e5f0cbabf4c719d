package org.fractalfmm.engine.cell;

import static org.fractalfmm.engine.cell.Triples.across;
import static org.fractalfmm.engine.cell.Triples.cross;
import static org.fractalfmm.engine.cell.Triples.dot;
import static org.fractalfmm.engine.cell.Triples.length;
import static org.fractalfmm.engine.cell.Triples.plus;
import static org.fractalfmm.engine.cell.Triples.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;

/**
 * A lattice's most compact cell. Its three axes are the shortest vectors that span the lattice, the
 * shortest first, and then unit vectors at right angles: the open axes, and last those that the
 * points lack. Fractional coordinates are along these.
 */
public final class ReducedCell {
  /** A vector is replaced only by one that is shorter by more than rounding, so that ties end. */
  private static final double SHORTER = 1 - 1e-12;

  private final int dimension;
  private final int periods;
  private final double[][] axes;
  private final double[][] duals = new double[3][];

  /** Takes vectors of three components, for points of a dimension. */
  public ReducedCell(List<double[]> vectors, int dimension) {
    this.dimension = dimension;
    periods = vectors.size();
    List<double[]> all = reduced(vectors);
    while (all.size() < 3) {
      List<double[]> units = orthonormal(all);
      double[] widest =
          Stream.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1})
              .limit(Math.max(dimension, all.size() + 1))
              .map(unit -> across(unit, units))
              .max(Comparator.comparingDouble(Triples::length))
              .orElseThrow();
      all.add(times(1 / length(widest), widest));
    }
    axes = all.toArray(double[][]::new);
    for (int axis = 0; axis < 3; axis++) {
      double[] normal = cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]);
      duals[axis] = times(1 / dot(normal, axes[axis]), normal);
    }
  }

  /** The cell of a lattice, as the kernel sees it through a transform. */
  public static ReducedCell of(Lattice lattice, Transform transform, int dimension) {
    List<double[]> given = lattice.vectors();
    if (transform.equals(Transform.geographic())) {
      throw new BadInputException(
          "a sum on the globe cannot be periodic; its longitudes already wrap");
    }
    if (given.get(0).length != dimension) {
      throw new BadInputException(
          "the lattice's vectors have %s component(s), but the points have %s; for a slab or a wire, give Lattice.of the whole vectors that repeat"
              .formatted(given.get(0).length, dimension));
    }
    Points ends =
        Points.interleaved(dimension, given.stream().flatMapToDouble(Arrays::stream).toArray());
    Points images = transform.apply(ends, Points.of(new double[dimension][0]));
    return new ReducedCell(
        IntStream.range(0, given.size()).mapToObj(i -> place(images, i)).toList(), dimension);
  }

  /** A point's coordinates, with zeros for those that it lacks. */
  public static double[] place(Points points, int point) {
    double[] place = new double[3];
    for (int axis = 0; axis < points.dimension(); axis++) {
      place[axis] = points.coordinate(point, axis);
    }
    return place;
  }

  public int dimension() {
    return dimension;
  }

  /** The number of axes that repeat. */
  public int periods() {
    return periods;
  }

  /** An axis's vector, which the caller leaves as it is. */
  public double[] axis(int axis) {
    return axes[axis];
  }

  /** The vectors of the axes that repeat. */
  public List<double[]> vectors() {
    return List.of(axes).subList(0, periods);
  }

  /** The length of the shortest of those. */
  public double edge() {
    return length(axes[0]);
  }

  /** Whether they are equally long, and each lies along a Cartesian axis. */
  public boolean isCube() {
    return vectors().stream()
        .flatMapToDouble(Arrays::stream)
        .map(Math::abs)
        .filter(x -> x != 0)
        .allMatch(x -> x == edge());
  }

  /** For each Cartesian axis, a cube's edge in its direction; zeros if it is open. */
  public List<double[]> cubeEdges() {
    double[][] edges = new double[3][3];
    for (double[] vector : vectors()) {
      for (int axis = 0; axis < 3; axis++) {
        edges[axis][axis] += Math.abs(vector[axis]);
      }
    }
    return List.of(edges);
  }

  /** The gradient of a fractional coordinate. */
  public double[] dual(int axis) {
    return duals[axis];
  }

  /** One fractional coordinate of some points, which are given as [axis][point] for three axes. */
  public double[] fractions(int axis, double[][] points) {
    double[] dual = duals[axis];
    double[] fractions = new double[points[0].length];
    for (int i = 0; i < fractions.length; i++) {
      fractions[i] = dual[0] * points[0][i] + dual[1] * points[1][i] + dual[2] * points[2][i];
    }
    return fractions;
  }

  /** The distance between the two faces across an axis. */
  public double height(int axis) {
    return 1 / length(duals[axis]);
  }

  /** The least height across a periodic axis, which is the scale of the lattice's finest detail. */
  public double spacing() {
    return IntStream.range(0, periods).mapToDouble(this::height).min().orElseThrow();
  }

  /** Orthonormal vectors that span the first so many axes. */
  public List<double[]> span(int count) {
    return orthonormal(List.of(axes).subList(0, count));
  }

  /** The length, area or volume of the first so many axes. */
  public double volume(int count) {
    List<double[]> units = span(count);
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.abs(dot(axes[i], units.get(i))))
        .reduce(1, (a, b) -> a * b);
  }

  /** The longest wavelength of a function that repeats along the first so many axes. */
  public double longestWave(int count) {
    ReducedCell part = new ReducedCell(List.of(axes).subList(0, count), dimension);
    return 1 / length(reduced(List.of(part.duals).subList(0, count)).get(0));
  }

  public double[] cartesian(double... fractional) {
    return plus(
        plus(times(fractional[0], axes[0]), fractional[1], axes[1]), fractional[2], axes[2]);
  }

  /**
   * Along each axis, the cells to either side that hold all images within a distance of any point
   * in this one.
   */
  public int[] reach(double distance) {
    return IntStream.range(0, 3)
        .map(axis -> axis < periods ? (int) Math.max(1, Math.ceil(distance / height(axis))) : 0)
        .toArray();
  }

  /** The reach of the cells that touch this one. */
  public int[] adjoining() {
    return reach(0);
  }

  /** The lattice vectors within one reach and beyond another. */
  public List<double[]> shifts(int[] within, int[] beyond) {
    List<double[]> shifts = new ArrayList<>();
    for (int k = -within[2]; k <= within[2]; k++) {
      for (int j = -within[1]; j <= within[1]; j++) {
        for (int i = -within[0]; i <= within[0]; i++) {
          if (!isWithin(i, j, k, beyond)) {
            shifts.add(cartesian(i, j, k));
          }
        }
      }
    }
    return shifts;
  }

  public static boolean isWithin(int i, int j, int k, int[] reach) {
    return Math.abs(i) <= reach[0] && Math.abs(j) <= reach[1] && Math.abs(k) <= reach[2];
  }

  /** What tells this cell from any other in the store. */
  public List<?> key() {
    return List.of(
        dimension, periods, Stream.of(axes).flatMapToDouble(Arrays::stream).boxed().toList());
  }

  /** Minkowski's reduction, which up to three dimensions is greedy. */
  private static List<double[]> reduced(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>(vectors);
    for (boolean shortened = true; shortened; ) {
      basis.sort(Comparator.comparingDouble(Triples::length));
      shortened = false;
      for (int i = 1; i < basis.size() && !shortened; i++) {
        double[] vector = basis.get(i);
        double[] first = basis.get(0);
        double[] second = basis.get(i - 1);
        double[] upright = across(second, orthonormal(List.of(first)));
        double nearest = i == 1 ? 0 : Math.rint(dot(vector, upright) / dot(upright, upright));
        for (int step = 1 - i; step < i; step++) {
          double[] trial = plus(vector, -(nearest + step), second);
          trial = plus(trial, -Math.rint(dot(trial, first) / dot(first, first)), first);
          if (length(trial) < SHORTER * length(basis.get(i))) {
            basis.set(i, trial);
            shortened = true;
          }
        }
      }
    }
    return basis;
  }

  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> units = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = across(vector, units);
      units.add(times(1 / length(rest), rest));
    }
    return units;
  }
}
