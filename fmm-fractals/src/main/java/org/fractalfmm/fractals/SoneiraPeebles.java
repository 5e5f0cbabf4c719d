package org.fractalfmm.fractals;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.source.PointSource;

/** Soneira and Peebles' model of galaxies: each ball holds the centres of eta smaller ones. */
public final class SoneiraPeebles extends Generator {

  /** For {@link java.util.ServiceLoader}. */
  public SoneiraPeebles() {
    super(
        "soneira-peebles",
        "nested random clusters, a model of how galaxies lie",
        Parameter.integer("eta", "clusters in each cluster").atLeast(2).atMost(1000).withDefault(4),
        Parameter.real("lambda", "by how much a step shrinks the radius").above(1).withDefault(2),
        GeneratedSource.COUNT,
        Parameter.integer("steps", "one point in each cluster of this step, instead of n")
            .atLeast(0)
            .atMost(30)
            .optional(),
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    GeneratedSource.refuseBoth(name(), arguments, "n", "steps");
    return new GeneratedSource(name(), arguments, axes -> figure(arguments, axes));
  }

  private static Figure figure(Arguments arguments, int axes) {
    int eta = (int) arguments.integer("eta");
    double lambda = arguments.real("lambda");
    double size =
        arguments.has("steps")
            ? StrictMath.pow(eta, (double) arguments.integer("steps"))
            : (double) GeneratedSource.count(arguments);
    int steps = 0;
    while (StrictMath.pow(eta, steps) < size) {
      steps++;
    }
    // The points of the last step are spread over the balls of the step before.
    int most =
        1
            + (int)
                Math.min(Long.SIZE, -StrictMath.log(Figure.SMALLEST_CELL) / StrictMath.log(lambda));
    if (steps > most) {
      throw new BadInputException(
          "soneira-peebles: the clusters of step %s are too small for doubles; take at most steps=%s or n=%s, or a smaller lambda"
              .formatted(steps, most, (long) StrictMath.pow(eta, most)));
    }
    return new NestedClusters(size, axes, eta, lambda, steps);
  }
}
