package org.fractalfmm.fractals;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceProvider;

/** The paper's generalized Cantor set: each step removes the middle gamma of every interval. */
public final class Cantor implements SourceProvider {
  /** A cell this wide still holds a few doubles, at the far side of the unit cube. */
  private static final double SMALLEST_CELL = 0x1p-50;

  /** For {@link java.util.ServiceLoader}. */
  public Cantor() {}

  @Override
  public String name() {
    return "cantor";
  }

  @Override
  public String description() {
    return "the generalized Cantor set in the unit cube, of any fractal dimension";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.real("gamma", "the part removed at each step; 1/3 unless given")
            .atLeast(0)
            .below(1)
            .optional(),
        Parameter.real("dimension", "fractal dimension, instead of gamma")
            .above(0)
            .atMost(3)
            .optional(),
        GeneratedSource.COUNT,
        Parameter.integer("steps", "one point in each cell of this step, instead of n")
            .atLeast(0)
            .atMost(30)
            .optional(),
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    refuseBoth(arguments, "gamma", "dimension");
    refuseBoth(arguments, "n", "steps");
    return new GeneratedSource(name(), arguments, axes -> figure(arguments, axes));
  }

  private static Figure figure(Arguments arguments, int axes) {
    double ratio = ratio(arguments, axes);
    if (!arguments.has("steps")) {
      return new CantorDust((double) GeneratedSource.count(arguments), axes, ratio, 0);
    }
    int steps = (int) arguments.integer("steps");
    if (StrictMath.pow(ratio, steps) < SMALLEST_CELL) {
      throw new BadInputException(
          "cantor: the cells of step %s are too small for doubles; take at most steps=%s"
              .formatted(steps, (int) (StrictMath.log(SMALLEST_CELL) / StrictMath.log(ratio))));
    }
    return new CantorDust(Math.scalb(1.0, axes * steps), axes, ratio, steps);
  }

  /** By how much a step shrinks an interval: (1 - gamma) / 2 = 2^(-axes / dimension). */
  private static double ratio(Arguments arguments, int axes) {
    if (!arguments.has("dimension")) {
      return arguments.has("gamma") ? (1 - arguments.real("gamma")) / 2 : 1.0 / 3;
    }
    double dimension = arguments.real("dimension");
    if (dimension > axes) {
      throw new BadInputException(
          "cantor: dimension is %s, but with dim=%s it is at most %s"
              .formatted(dimension, axes, axes));
    }
    return StrictMath.pow(2, -axes / dimension);
  }

  private static void refuseBoth(Arguments arguments, String one, String other) {
    if (arguments.has(one) && arguments.has(other)) {
      throw new BadInputException("cantor takes %s or %s, not both".formatted(one, other));
    }
  }
}
