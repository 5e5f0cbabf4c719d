package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/** Plummer's star cluster, not truncated: the mass within r is m = r^3 / (1 + r^2)^(3/2). */
public final class Plummer extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public Plummer() {
    super(
        "plummer",
        "Plummer's star cluster about the origin, with scale radius 1",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(name(), arguments, 3, axes -> new Cluster(size));
  }

  private record Cluster(double size) implements Figure {
    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(3);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      // r = (m^(-2/3) - 1)^(-1/2); expm1 keeps it finite as m nears 1.
      double mass = random.nextDouble();
      double radius = 1 / Math.sqrt(StrictMath.expm1(-2.0 / 3 * StrictMath.log(mass)));
      Ball.direction(random, point);
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] *= radius;
      }
    }
  }
}
