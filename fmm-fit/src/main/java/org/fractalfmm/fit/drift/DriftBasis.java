package org.fractalfmm.fit.drift;

import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.fit.algebra.Vectors;

/**
 * The drift's terms at the samples, made orthonormal, by which residuals lose their polynomial
 * part.
 */
public final class DriftBasis {
  /** A term that the others explain but for this share would cost half of a double's digits. */
  private static final double DEPENDENT = 1e-8;

  private final double[][] columns;

  /** The R of the terms' QR decomposition, by column. */
  private final double[][] triangle;

  /**
   * Orthonormalizes the terms' columns, in place.
   *
   * @param columns each term at each sample, all between -1 and 1
   * @throws BadInputException if the samples do not determine the polynomial
   */
  public DriftBasis(double[][] columns, int degree) {
    this.columns = columns;
    triangle = new double[columns.length][];
    for (int term = 0; term < columns.length; term++) {
      double[] column = columns[term];
      triangle[term] = remove(column, term);
      double length = Vectors.norm(column);
      if (!(length > DEPENDENT * Math.sqrt(column.length))) {
        throw undetermined(column.length, degree);
      }
      triangle[term][term] = length;
      Vectors.scale(1 / length, column);
    }
  }

  /** The orthonormal columns. The first so many span the first so many terms. */
  public List<double[]> columns() {
    return List.of(columns);
  }

  /** Subtracts the polynomial of least squares from values. */
  public void project(double[] values) {
    remove(values, columns.length);
  }

  /** The coefficients of that polynomial. */
  public double[] coefficients(double[] values) {
    double[] parts = remove(values.clone(), columns.length);
    for (int term = parts.length - 1; term >= 0; term--) {
      parts[term] /= triangle[term][term];
      for (int lower = 0; lower < term; lower++) {
        parts[lower] -= triangle[term][lower] * parts[term];
      }
    }
    return parts;
  }

  /** Gram and Schmidt's step for the first columns, twice over, as the parts may dwarf the rest. */
  private double[] remove(double[] values, int count) {
    double[] parts = new double[columns.length];
    for (int step = 0; step < 2 * count; step++) {
      double part = Vectors.dot(columns[step % count], values);
      Vectors.addScaled(-part, columns[step % count], values);
      parts[step % count] += part;
    }
    return parts;
  }

  private BadInputException undetermined(int samples, int degree) {
    String cause =
        samples < columns.length
            ? "it has %s terms, and there are only %s distinct points"
                .formatted(columns.length, samples)
            : degree == 1
                ? "they lie on one line or plane"
                : "they lie on one line, plane, conic or quadric";
    return new BadInputException(
        "the points do not determine a polynomial of degree %s: %s; add points, leave out a coordinate that does not vary, or choose a lower degree and a kernel that allows it, such as linear"
            .formatted(degree, cause));
  }
}
