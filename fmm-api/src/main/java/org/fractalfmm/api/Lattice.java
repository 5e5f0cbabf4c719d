package org.fractalfmm.api;

import static org.fractalfmm.api.Degrees.cos;
import static org.fractalfmm.api.Degrees.sin;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The immutable vectors by which a periodic system repeats. There may be fewer than the points have
 * coordinates: two in space make a slab, and one a wire.
 *
 * <pre>{@code
 * Lattice crystal = Lattice.box(2, 2, 3);
 * Lattice slab = Lattice.of(new double[] {2, 0, 0}, new double[] {1, 2, 0});
 * }</pre>
 */
public final class Lattice {
  // A kernel is followed out to 2^48 lengths, and its block forms hold from 1e-60 to 1e60.
  private static final double SHORTEST = 1e-30;
  private static final double LONGEST = 1e30;

  /** Unit vectors that span less than this have lost half of their digits to what they share. */
  private static final double LEAST_VOLUME = 1e-8;

  private final double[][] vectors;

  private Lattice(double[][] vectors) {
    this.vectors = vectors;
  }

  /**
   * Makes the lattice of some vectors, which are copied.
   *
   * @param vectors one to three, each with as many components as the points have coordinates
   * @return that lattice
   * @throws BadInputException if they are not finite, or the cell that they span is flat
   */
  public static Lattice of(double[]... vectors) {
    int dimension = vectors.length == 0 ? 0 : vectors[0].length;
    if (vectors.length == 0
        || vectors.length > dimension
        || dimension > 3
        || Arrays.stream(vectors).anyMatch(vector -> vector.length != dimension)) {
      throw new BadInputException(
          "a lattice has vectors of 1, 2 or 3 components, and at most as many vectors as components, not "
              + Arrays.deepToString(vectors));
    }
    double[][] rest = new double[vectors.length][];
    double volume = 1;
    for (int i = 0; i < vectors.length; i++) {
      double length = Math.sqrt(dot(vectors[i], vectors[i]));
      if (!(length >= SHORTEST && length <= LONGEST)) {
        throw new BadInputException(
            "the cell is flat or not finite: its vector %s must have a length from %s to %s"
                .formatted(Arrays.toString(vectors[i]), SHORTEST, LONGEST));
      }
      rest[i] = Arrays.stream(vectors[i]).map(x -> x / length).toArray();
      for (int earlier = 0; earlier < i; earlier++) {
        double share = dot(rest[i], rest[earlier]) / dot(rest[earlier], rest[earlier]);
        for (int axis = 0; axis < dimension; axis++) {
          rest[i][axis] -= share * rest[earlier][axis];
        }
      }
      volume *= Math.sqrt(dot(rest[i], rest[i]));
    }
    if (!(volume > LEAST_VOLUME)) {
      throw new BadInputException(
          "the cell is flat: its vectors %s are not independent"
              .formatted(Arrays.deepToString(vectors)));
    }
    return new Lattice(Arrays.stream(vectors).map(double[]::clone).toArray(double[][]::new));
  }

  /**
   * Makes the lattice of a box that repeats along every axis.
   *
   * @param edges its length along x, and along y and z if the points have those
   * @return that lattice
   * @throws BadInputException as {@link #of} does
   */
  public static Lattice box(double... edges) {
    double[][] vectors = new double[edges.length][edges.length];
    for (int axis = 0; axis < edges.length; axis++) {
      vectors[axis][axis] = edges[axis];
    }
    return of(vectors);
  }

  /**
   * Makes a lattice from a crystal's parameters, with a along x and b in the xy plane, as PDB files
   * have it.
   *
   * @param a the first vector's length
   * @param b the second's
   * @param c the third's
   * @param alpha the degrees between b and c
   * @param beta those between a and c
   * @param gamma those between a and b
   * @return that lattice
   * @throws BadInputException if no cell has these parameters
   */
  public static Lattice triclinic(
      double a, double b, double c, double alpha, double beta, double gamma) {
    double y = (cos(alpha) - cos(beta) * cos(gamma)) / sin(gamma);
    double square = 1 - cos(beta) * cos(beta) - y * y;
    if (!(square > LEAST_VOLUME)) {
      throw new BadInputException(
          "the cell is flat or impossible: its angles are %s, %s and %s degrees"
              .formatted(alpha, beta, gamma));
    }
    return of(
        new double[] {a, 0, 0},
        new double[] {b * cos(gamma), b * sin(gamma), 0},
        new double[] {c * cos(beta), c * y, c * Math.sqrt(square)});
  }

  /** {@return copies of the vectors, as they were given} */
  public List<double[]> vectors() {
    return Arrays.stream(vectors).map(double[]::clone).toList();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(axis -> a[axis] * b[axis]).sum();
  }
}
