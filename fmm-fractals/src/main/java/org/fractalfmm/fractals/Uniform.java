package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/** Independent points, uniform in the unit cube. */
public final class Uniform extends Generator {
  /** For {@link java.util.ServiceLoader}. */
  public Uniform() {
    super(
        "uniform",
        "random points, uniform in the unit cube",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(name(), arguments, axes -> new UnitCube(size, axes));
  }

  private record UnitCube(double size, int axes) implements Figure {
    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(axes);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      for (int axis = 0; axis < axes; axis++) {
        point[axis] = random.nextDouble();
      }
    }
  }
}
