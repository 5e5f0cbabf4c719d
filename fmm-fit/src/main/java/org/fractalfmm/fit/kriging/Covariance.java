package org.fractalfmm.fit.kriging;

import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Kernel;

/**
 * A kernel as a covariance, which may be a generalized one: only that of contrasts is then
 * positive.
 *
 * @param factor the sill, times the sign that makes the kernel so
 */
public record Covariance(Kernel kernel, String name, double factor) {
  /** The covariance of two places. The array holds one number, and is scratch space. */
  public double between(double[] a, double[] b, double[] scratch) {
    kernel.value(a[0] - b[0], a[1] - b[1], a[2] - b[2], scratch);
    return factor * scratch[0];
  }

  BadInputException indefinite() {
    return new BadInputException(
        "the kernel %s is indefinite at these distances and in this dimension, or is not finite there: a fit needs one that is positive or negative definite, but for a polynomial of degree 2 at most"
            .formatted(name));
  }
}
