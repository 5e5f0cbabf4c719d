package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/**
 * A logarithmic spiral with one concentration point: r = t^2 for uniform t, at the angle 4 ln r. In
 * space it winds on the cone z = r. The paper gives no formula for its spiral.
 */
public final class Spiral extends Generator {
  /** Radians for each factor e in radius: a turn shrinks the spiral about five times. */
  private static final double WINDING = 4;

  /** For {@link java.util.ServiceLoader}. */
  public Spiral() {
    super(
        "spiral",
        "a logarithmic spiral whose points crowd toward its centre",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(name(), arguments, 2, axes -> new SpiralCurve(size));
  }

  private record SpiralCurve(double size) implements Figure {
    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(1);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      double t = 1 - random.nextDouble();
      double radius = t * t;
      double angle = WINDING * StrictMath.log(radius);
      point[0] = (1 + radius * StrictMath.cos(angle)) / 2;
      point[1] = (1 + radius * StrictMath.sin(angle)) / 2;
      if (point.length == 3) {
        point[2] = radius;
      }
    }
  }
}
