package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.source.PointSource;

/**
 * The points 1/i^2 on the diagonal. Their box-counting dimension is 1/3, since gaps fall below e
 * from i = e^(-1/3) on; their Hausdorff dimension is 0.
 */
public final class Accumulating extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public Accumulating() {
    super(
        "accumulating",
        "points at 1/i^2 on the diagonal, which accumulate at the origin",
        GeneratedSource.COUNT,
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    double size = (double) GeneratedSource.count(arguments);
    return new GeneratedSource(name(), arguments, axes -> new Sequence(size));
  }

  private record Sequence(double size) implements Figure {
    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(1.0 / 3);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      double i = index + 1.0;
      Arrays.fill(point, 1 / (i * i));
    }
  }
}
