package org.fractalfmm.fractals;

import java.util.Arrays;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.source.PointSource;

/** The paper's generalized Cantor set: each step removes the middle gamma of every interval. */
public final class Cantor extends Generator {
  /** For {@link java.util.ServiceLoader}. */
  public Cantor() {
    super(
        "cantor",
        "the generalized Cantor set in the unit cube, of any fractal dimension",
        Parameter.real("gamma", "the part removed at each step; 1/3 unless given")
            .atLeast(0)
            .below(1)
            .optional(),
        Parameter.reals("gammas", "a gamma for each step, repeated, instead of gamma")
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
        Parameter.flag("rotate", "turn the set by angles that the seed picks"),
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    GeneratedSource.refuseBoth(name(), arguments, "gamma", "dimension");
    GeneratedSource.refuseBoth(name(), arguments, "gamma", "gammas");
    GeneratedSource.refuseBoth(name(), arguments, "gammas", "dimension");
    GeneratedSource.refuseBoth(name(), arguments, "n", "steps");
    if (arguments.flag("rotate")) {
      return new GeneratedSource(
          "cantor with rotate=true",
          arguments,
          2,
          axes -> new Rotated(figure(arguments, axes), axes, arguments.integer("seed")));
    }
    return new GeneratedSource(name(), arguments, axes -> figure(arguments, axes));
  }

  private static Figure figure(Arguments arguments, int axes) {
    double[] ratios =
        arguments.has("gammas")
            ? Arrays.stream(arguments.reals("gammas")).map(gamma -> (1 - gamma) / 2).toArray()
            : new double[] {ratio(arguments, axes)};
    if (!arguments.has("steps")) {
      return new CantorDust((double) GeneratedSource.count(arguments), axes, ratios, 0);
    }
    int steps = (int) arguments.integer("steps");
    double width = 1;
    for (int step = 0; step < steps; step++) {
      width *= ratios[step % ratios.length];
      if (width < Figure.SMALLEST_CELL) {
        throw new BadInputException(
            "cantor: the cells of step %s are too small for doubles; take at most steps=%s"
                .formatted(steps, step));
      }
    }
    return new CantorDust(Math.scalb(1.0, axes * steps), axes, ratios, steps);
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
}
