package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.engine.cell.Interval;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;

/**
 * A box of the cell with its points. It is halved along its longest edge when that is first wanted.
 */
final class ImageBox {
  /**
   * Its corner and lengths, as shares of the whole. Those are exact, so equal offsets have one
   * operator.
   */
  final double[] corner;

  final double[] size;
  final int[] sources;
  final int[] targets;
  private final BoxFrame frame;
  private final List<ImageBox> halves = new ArrayList<>();

  /**
   * What all boxes of one cell share.
   *
   * @param extent the whole box's lengths, in fractional coordinates
   * @param sources each point's place as shares of those, as [axis][point]
   * @param shared whether the targets are the sources
   */
  record BoxFrame(
      ReducedCell cell, double[] extent, double[][] sources, double[][] targets, boolean shared) {}

  private ImageBox(BoxFrame frame, double[] corner, double[] size, int[] sources, int[] targets) {
    this.frame = frame;
    this.corner = corner;
    this.size = size;
    this.sources = sources;
    this.targets = targets;
  }

  /**
   * The box of all points, which are given as [axis][point]. Along an open axis it is a power of
   * two of spacings long.
   */
  @SuppressWarnings("ReferenceEquality") // Targets that are the sources are one array.
  static ImageBox whole(ReducedCell cell, double[][] sources, double[][] targets) {
    double[][] ofSources = new double[3][];
    double[][] ofTargets = sources == targets ? ofSources : new double[3][];
    double[] extent = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      ofSources[axis] = cell.fractions(axis, sources);
      ofTargets[axis] = sources == targets ? ofSources[axis] : cell.fractions(axis, targets);
      Interval range = Interval.of(ofSources[axis], ofTargets[axis]);
      double spacings = Math.max(0.25, range.length() / cell.spacing());
      extent[axis] =
          axis < cell.periods() ? 1 : Math.scalb(cell.spacing(), Math.getExponent(spacings) + 1);
      // A series errs most at its ends, and its derivatives much more.
      double low = range.low() - (axis < cell.periods() ? (1 - range.length()) / 2 : 0);
      toShares(ofSources[axis], low, extent[axis]);
      if (sources != targets) {
        toShares(ofTargets[axis], low, extent[axis]);
      }
    }
    BoxFrame frame = new BoxFrame(cell, extent, ofSources, ofTargets, sources == targets);
    return new ImageBox(
        frame,
        new double[3],
        new double[] {1, 1, 1},
        IntStream.range(0, sources[0].length).toArray(),
        IntStream.range(0, targets[0].length).toArray());
  }

  BoxFrame frame() {
    return frame;
  }

  /** Its lengths in fractional coordinates. */
  double[] lengths() {
    return IntStream.range(0, 3).mapToDouble(axis -> size[axis] * frame.extent[axis]).toArray();
  }

  /** This box less another of its size, in fractional coordinates. */
  double[] offsetFrom(ImageBox other) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> (corner[axis] - other.corner[axis]) * frame.extent[axis])
        .toArray();
  }

  double longestEdge() {
    return edge(longestAxis());
  }

  /** A share of the whole along an axis, in the frame in which this box is [-1, 1]. */
  double local(double share, int axis) {
    return (share - corner[axis]) / size[axis] * 2 - 1;
  }

  /** The gradient of a {@link #local} coordinate. */
  double[] slopes(int axis) {
    return Triples.times(2 / (size[axis] * frame.extent[axis]), frame.cell.dual(axis));
  }

  List<ImageBox> halves() {
    int axis = longestAxis();
    for (int half = halves.size(); half < 2; half++) {
      double[] smaller = size.clone();
      double[] start = corner.clone();
      smaller[axis] /= 2;
      start[axis] += half * smaller[axis];
      double middle = corner[axis] + smaller[axis];
      boolean upper = half == 1;
      halves.add(
          new ImageBox(
              frame,
              start,
              smaller,
              Arrays.stream(sources)
                  .filter(i -> (frame.sources[axis][i] >= middle) == upper)
                  .toArray(),
              Arrays.stream(targets)
                  .filter(i -> (frame.targets[axis][i] >= middle) == upper)
                  .toArray()));
    }
    return halves;
  }

  /** Its parts, with so many along each axis, of which the first varies fastest. */
  List<ImageBox> parts(int[] counts) {
    int[][] ofSources = sorted(frame.sources, sources, counts);
    int[][] ofTargets = frame.shared ? ofSources : sorted(frame.targets, targets, counts);
    List<ImageBox> parts = new ArrayList<>();
    for (int part = 0; part < ofSources.length; part++) {
      double[] smaller = new double[3];
      double[] start = new double[3];
      for (int axis = 0, rest = part; axis < 3; rest /= counts[axis++]) {
        smaller[axis] = size[axis] / counts[axis];
        start[axis] = corner[axis] + rest % counts[axis] * smaller[axis];
      }
      parts.add(new ImageBox(frame, start, smaller, ofSources[part], ofTargets[part]));
    }
    return parts;
  }

  private int[][] sorted(double[][] shares, int[] members, int[] counts) {
    byte[] partOf = new byte[members.length];
    for (int axis = 2; axis >= 0; axis--) {
      addDigit(shares[axis], members, axis, counts[axis], partOf);
    }
    int[] filled = new int[counts[0] * counts[1] * counts[2]];
    for (byte part : partOf) {
      filled[part]++;
    }
    int[][] parts = Arrays.stream(filled).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = members.length - 1; i >= 0; i--) {
      parts[partOf[i]][--filled[partOf[i]]] = members[i];
    }
    return parts;
  }

  private void addDigit(double[] shares, int[] members, int axis, int count, byte[] partOf) {
    double scale = count / size[axis];
    for (int i = 0; i < members.length; i++) {
      int index = (int) ((shares[members[i]] - corner[axis]) * scale);
      partOf[i] = (byte) (partOf[i] * count + Math.min(index, count - 1));
    }
  }

  private int longestAxis() {
    int longest = 0;
    for (int axis = 1; axis < frame.cell.dimension(); axis++) {
      longest = edge(axis) > edge(longest) ? axis : longest;
    }
    return longest;
  }

  private double edge(int axis) {
    return size[axis] * frame.extent[axis] * Triples.length(frame.cell.axis(axis));
  }

  private static void toShares(double[] fractions, double low, double extent) {
    for (int i = 0; i < fractions.length; i++) {
      fractions[i] = (fractions[i] - low) / extent;
    }
  }
}
