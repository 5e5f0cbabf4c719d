package org.fractalfmm.fit.kriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.fit.drift.Monomials;

/**
 * In which way a kernel is a covariance: sign times the kernel is positive definite on the
 * contrasts of polynomials of a degree. Nothing is declared. It is tried on a cloud of points at
 * many sizes.
 *
 * @param degree the least that the kernel needs; -1 if it needs no polynomial
 */
public record Definiteness(int sign, int degree) {
  public static final int HIGHEST_DEGREE = 2;

  /** Four times the terms of the largest drift. */
  private static final int CLOUD = 40;

  // The cloud's sizes run over this range, in extents of the samples. They also pass the unit of
  // length, as
  // r^2 ln r shows its degree only beyond that.
  private static final double SMALLEST = 1e-3;
  private static final double LARGEST = 100;
  private static final double STEP = 4;

  /** Two evaluations that differ by more than this are not the same but for rounding. */
  private static final double UNEQUAL = 1e-10;

  /**
   * Tries a kernel.
   *
   * @param extent the width of the samples
   * @throws BadInputException if it is no covariance in any way
   */
  public static Definiteness of(Kernel kernel, String name, int dimension, double extent) {
    Covariance plain = new Covariance(kernel, name, 1);
    requireFiniteScalar(plain);
    List<Sites> clouds = new ArrayList<>();
    double largest = Math.min(Double.MAX_VALUE / STEP, LARGEST * Math.max(1, extent));
    for (double size = SMALLEST * (extent >= Double.MIN_NORMAL ? extent : 1);
        size < largest;
        size *= STEP) {
      Sites cloud = cloud(dimension, size);
      if (shows(plain, cloud)) {
        clouds.add(cloud);
      }
    }
    for (int degree = -1; degree <= HIGHEST_DEGREE && !clouds.isEmpty(); degree++) {
      Monomials drift = Monomials.upTo(degree, dimension, false);
      for (int sign : new int[] {1, -1}) {
        Covariance signed = new Covariance(kernel, name, sign);
        if (clouds.stream().allMatch(cloud -> isDefinite(signed, drift, cloud))) {
          return new Definiteness(sign, degree);
        }
      }
    }
    throw plain.indefinite();
  }

  private static void requireFiniteScalar(Covariance kernel) {
    if (!kernel.kernel().shape().equals(Shape.SCALAR)) {
      throw new BadInputException(
          "the kernel %s is a matrix or complex, but a fit needs a real scalar one, such as linear or matern"
              .formatted(kernel.name()));
    }
    if (!Double.isFinite(kernel.between(new double[3], new double[3], new double[1]))) {
      throw new BadInputException(
          "the kernel %s is singular at r = 0, but a fit needs one that is finite there, such as linear or matern"
              .formatted(kernel.name()));
    }
  }

  private static Sites cloud(int dimension, double size) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] axes = new double[3][CLOUD];
    for (int axis = 0; axis < dimension; axis++) {
      Arrays.setAll(axes[axis], i -> size * random.nextDouble());
    }
    return new Sites(axes, new double[CLOUD]);
  }

  /**
   * Whether the kernel neither overflows nor underflows on a cloud. It refuses one that is not
   * even.
   */
  private static boolean shows(Covariance kernel, Sites cloud) {
    double[] entry = new double[1];
    double[] first = cloud.place(0, new double[3]);
    double largest = 0;
    double odd = 0;
    for (int i = 0; i < CLOUD; i++) {
      double[] other = cloud.place(i, new double[3]);
      double there = kernel.between(first, other, entry);
      largest = Math.max(largest, Math.abs(there));
      odd = Math.max(odd, Math.abs(there - kernel.between(other, first, entry)));
    }
    if (odd > UNEQUAL * largest) {
      throw new BadInputException(
          "the kernel %s is not symmetric, but a fit needs K(-d) = K(d)".formatted(kernel.name()));
    }
    return largest > 1e-280 && largest < 1e280;
  }

  private static boolean isDefinite(Covariance covariance, Monomials drift, Sites cloud) {
    return new KrigingSystem(covariance, drift, cloud, CLOUD).factorAll(share -> {});
  }
}
