package org.fractalfmm.engine.settings;

import com.google.common.math.IntMath;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Wrapping;
import org.jspecify.annotations.Nullable;

/**
 * A sum to be planned.
 *
 * @param targets the same object as the sources, if they have the same coordinates in the same
 *     order
 * @param givenTargets the targets before the transform, which both other sets have been through
 * @param cell that of a periodic sum, into which both sets have been wrapped; else null
 * @param tolerance what to plan for: the user's, or a tighter one after a miss
 * @param applies over how many the building of operators is spread
 */
public record SumRequest(
    Settings settings,
    Points sources,
    Points targets,
    Points givenTargets,
    @Nullable ReducedCell cell,
    double tolerance,
    int applies) {
  /** A plan of which nothing is said is taken for a solver's, which iterates about this often. */
  public static final int USUAL_APPLIES = 50;

  /** Floats save a point about 0.4 microseconds an apply, and take 0.2 s or more to compile. */
  private static final double POINTS_FOR_FLOATS = 5e5;

  /** The default tolerance. From here down a plan is linear to the rounding of doubles. */
  private static final double ONLY_DOUBLES = 1e-6;

  /**
   * The images cancel the smooth part of a sum, which for random charges is about half of its norm.
   */
  private static final double PERIODIC_SHARE = 0.5;

  /** The sum as the user asked for it. */
  public static SumRequest of(Settings settings, Points sources, Points targets) {
    if (sources.dimension() != targets.dimension()) {
      throw new BadInputException(
          "the sources have %s coordinates but the targets have %s"
              .formatted(sources.dimension(), targets.dimension()));
    }
    Points images = settings.transform().apply(sources, sources);
    Points targetImages =
        coincide(sources, targets) ? images : settings.transform().apply(targets, sources);
    ReducedCell cell =
        settings
            .lattice()
            .map(lattice -> ReducedCell.of(lattice, settings.transform(), sources.dimension()))
            .orElse(null);
    if (cell != null && !Wrapping.isNeedless(cell, images, targetImages)) {
      Wrapping wrapped = new Wrapping(cell, images, targetImages);
      images = wrapped.sources();
      targetImages = wrapped.targets(images);
    }
    return new SumRequest(
        settings,
        images,
        targetImages,
        targets,
        cell,
        cell == null
            ? settings.tolerance()
            : Math.max(
                PERIODIC_SHARE * settings.tolerance(), settings.scheme().value().minTolerance()),
        settings.applies().orElse(USUAL_APPLIES));
  }

  /** An open sum that is a part of this one, and of which no listener hears. */
  public SumRequest part(Points otherSources, Points otherTargets) {
    Settings silent = settings.with(next -> next.progress = Progress.NONE);
    return new SumRequest(
        silent, otherSources, otherTargets, otherTargets, null, tolerance, applies);
  }

  /**
   * The copies of each source that are summed directly, if all are: it and its adjoining images.
   */
  public int copies() {
    return cell == null ? 1 : IntMath.pow(3, cell.periods());
  }

  /** The sum from these targets to these sources, by the values of another kernel. */
  public SumRequest reversed(Kernel kernel) {
    return new SumRequest(
        settings.valuesOf(kernel), targets, sources, sources, cell, tolerance, applies);
  }

  /** This sum without a tree, for its check alone. */
  public SumRequest undivided() {
    Settings whole =
        settings.with(
            next -> next.strategy = new ChosenPlugin<>(next.strategy.name(), part -> false));
    return new SumRequest(whole, sources, targets, givenTargets, cell, tolerance, applies);
  }

  public SumRequest tightenedTo(double tighter) {
    return new SumRequest(settings, sources, targets, givenTargets, cell, tighter, applies);
  }

  /** This sum for a single apply, unless the user has said how many will come. */
  public SumRequest once() {
    return new SumRequest(
        settings, sources, targets, givenTargets, cell, tolerance, settings.applies().orElse(1));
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
