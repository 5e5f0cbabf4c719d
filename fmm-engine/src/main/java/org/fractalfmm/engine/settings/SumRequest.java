package org.fractalfmm.engine.settings;

import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;

/**
 * A sum to be planned.
 *
 * @param targets the same object as the sources, if they have the same coordinates in the same
 *     order
 * @param givenTargets the targets before the transform, which both other sets have been through
 * @param tolerance what to plan for: the user's, or a tighter one after a miss
 * @param applies over how many the building of operators is spread
 */
public record SumRequest(
    Settings settings,
    Points sources,
    Points targets,
    Points givenTargets,
    double tolerance,
    int applies) {
  /** A plan of which nothing is said is taken for a solver's, which iterates about this often. */
  public static final int USUAL_APPLIES = 50;

  /** Floats save a point about 0.4 microseconds an apply, and take 0.2 s or more to compile. */
  private static final double POINTS_FOR_FLOATS = 5e5;

  /** The default tolerance. From here down a plan is linear to the rounding of doubles. */
  private static final double ONLY_DOUBLES = 1e-6;

  /** The sum as the user asked for it. */
  public static SumRequest of(Settings settings, Points sources, Points targets) {
    if (sources.dimension() != targets.dimension()) {
      throw new BadInputException(
          "the sources have %s coordinates but the targets have %s"
              .formatted(sources.dimension(), targets.dimension()));
    }
    Points images = settings.transform().apply(sources, sources);
    return new SumRequest(
        settings,
        images,
        coincide(sources, targets) ? images : settings.transform().apply(targets, sources),
        targets,
        settings.tolerance(),
        settings.applies().orElse(USUAL_APPLIES));
  }

  public SumRequest tightenedTo(double tighter) {
    return new SumRequest(settings, sources, targets, givenTargets, tighter, applies);
  }

  /** This sum for a single apply, unless the user has said how many will come. */
  public SumRequest once() {
    return new SumRequest(
        settings, sources, targets, givenTargets, tolerance, settings.applies().orElse(1));
  }

  /** Whether it is loose enough for floats, and its applies have points enough to repay them. */
  public boolean takesFloats() {
    double points = Math.max(sources.size(), targets.size());
    return tolerance > ONLY_DOUBLES
        && points * settings.applies().orElse(USUAL_APPLIES) >= POINTS_FOR_FLOATS;
  }

  public int dimension() {
    return sources.dimension();
  }

  /** Whether one set of points is both, so that a pair's evaluation may serve both its points. */
  public boolean targetsAreSources() {
    return sources.equals(targets);
  }

  private static boolean coincide(Points sources, Points targets) {
    boolean same = sources.size() == targets.size();
    for (int point = 0; same && !sources.equals(targets) && point < sources.size(); point++) {
      for (int axis = 0; axis < sources.dimension(); axis++) {
        same &= sources.coordinate(point, axis) == targets.coordinate(point, axis);
      }
    }
    return same;
  }
}
