package org.fractalfmm.engine;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * A kernel of a random family, at a given length.
 *
 * @param tail the distance beyond which it falls faster than r^-12, or infinity
 */
record RandomKernel(String name, Kernel kernel, double tail) {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Plugins PLUGINS = Plugins.builtIn();
  private static final List<String> FAMILIES =
      List.of(
          "laplace",
          "power",
          "gravity",
          "laplace2d",
          "thin-plate",
          "multiquadric",
          "yukawa",
          "gaussian",
          "matern",
          "helmholtz",
          "stokeslet",
          "dipole",
          "mie",
          "skewed",
          "cut",
          "spherical",
          "wendland",
          "shell",
          "step");

  /** A function of h = r / length that declares nothing but its derivative. */
  private record Profile(double length, DoubleUnaryOperator ofH, DoubleUnaryOperator slope)
      implements RadialKernel {
    @Override
    public double value(double r) {
      return ofH.applyAsDouble(r / length);
    }

    @Override
    public double derivative(double r) {
      return slope.applyAsDouble(r / length) / length;
    }
  }

  static RandomKernel draw(SplittableRandom random, double length) {
    String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
    double p = random.nextDouble(-6, 3);
    return switch (family) {
      case "gravity" -> builtIn("gravity:softening=" + length / 10, NONE);
      case "multiquadric" -> builtIn("multiquadric:c=" + length, NONE);
      case "yukawa" -> builtIn("yukawa:kappa=" + 1 / length, 10 * length);
      case "gaussian" -> builtIn("gaussian:length=" + length, Math.sqrt(12) * length);
      case "matern" -> builtIn("matern:length=" + length, 7.4 * length);
      case "helmholtz" -> builtIn("helmholtz:k=" + 1 / length, NONE);
      case "power" ->
          radial("r^" + p, length, NONE, h -> Math.pow(h, p), h -> p * Math.pow(h, p - 1));
      case "mie" ->
          radial(
              family,
              length,
              NONE,
              h -> Math.pow(h, -4) - Math.pow(h, -2),
              h -> 2 * Math.pow(h, -3) - 4 * Math.pow(h, -5));
      case "cut" ->
          radial(family, length, 1, h -> h < 1 ? 1 / h : 0, h -> h < 1 ? -1 / (h * h) : 0);
      case "step" ->
          radial(
              family,
              length,
              NONE,
              h -> (h < 1 ? 1 : 0.99) / h,
              h -> (h < 1 ? -1 : -0.99) / (h * h));
      case "shell" ->
          radial(family, length, 1, h -> h > 0.99 && h < 1 ? h : 0, h -> h > 0.99 && h < 1 ? 1 : 0);
      case "spherical" ->
          radial(
              family,
              length,
              0.85,
              h -> h < 1 ? (1 - h) * (1 - h) * (1 + h / 2) : 0,
              h -> h < 1 ? 1.5 * (h * h - 1) : 0);
      case "wendland" ->
          radial(
              family,
              length,
              0.76,
              h -> h < 1 ? Math.pow(1 - h, 4) * (1 + 4 * h) : 0,
              h -> h < 1 ? -20 * h * Math.pow(1 - h, 3) : 0);
      case "skewed" ->
          new RandomKernel(
              family,
              (x, y, z, k) ->
                  k[0] = (x + 0.3 * y + length) / (x * x + 2 * y * y + z * z + 0.5 * x * z),
              NONE);
      default -> builtIn(family, NONE);
    };
  }

  private static RandomKernel builtIn(String spec, double tail) {
    return new RandomKernel(spec, PLUGINS.kernel(spec), tail);
  }

  private static RandomKernel radial(
      String name,
      double length,
      double tail,
      DoubleUnaryOperator value,
      DoubleUnaryOperator slope) {
    return new RandomKernel(
        name + " of length " + length, new Profile(length, value, slope), tail * length);
  }

  @Override
  public String toString() {
    return name;
  }
}
