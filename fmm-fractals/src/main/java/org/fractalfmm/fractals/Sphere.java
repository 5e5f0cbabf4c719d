package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/** Independent points, uniform on the sphere or circle inscribed in the unit cube. */
public final class Sphere extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public Sphere() {
    super(
        "sphere",
        "random points on a sphere, or with dim=2 on a circle",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(name(), arguments, 2, axes -> new Surface(size, axes));
  }

  private record Surface(double size, int axes) implements Figure {
    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(axes - 1);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      Ball.direction(random, point);
      for (int axis = 0; axis < axes; axis++) {
        point[axis] = (1 + point[axis]) / 2;
      }
    }
  }
}
