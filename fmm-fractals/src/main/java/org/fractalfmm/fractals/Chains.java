package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.source.PointSource;

/**
 * The paper's set with ever longer single-child chains. Step i = 1, 2, ... halves each interval and
 * shrinks each half toward its start by 2^(2^i). So the halves differ in the binary digits 1, 4, 9,
 * 18, 35, 68, ..., with 2^i zeros after that of step i. More axes take the product.
 */
public final class Chains extends Generator {
  /** Step 6 would set binary digit 68, and a double above 1/2 ends at digit 53. */
  private static final int MOST_STEPS = 5;

  /** For {@link java.util.ServiceLoader}. */
  public Chains() {
    super(
        "chains",
        "the paper's set whose tree has ever longer single-child chains",
        Parameter.integer(
                "steps", "one point in each cell of this step; doubles hold " + MOST_STEPS)
            .atLeast(0)
            .withDefault(MOST_STEPS),
        GeneratedSource.SEED,
        GeneratedSource.AXES);
  }

  @Override
  public PointSource create(Arguments arguments) {
    long steps = arguments.integer("steps");
    if (steps > MOST_STEPS) {
      throw new BadInputException(
          "chains: doubles cannot tell the points of step %s apart; take at most steps=%s"
              .formatted(steps, MOST_STEPS));
    }
    return new GeneratedSource(name(), arguments, axes -> new Intervals(axes, (int) steps));
  }

  private record Intervals(int axes, int steps) implements Figure {
    @Override
    public double size() {
      return 1 << (axes * steps);
    }

    @Override
    public OptionalDouble dimension() {
      return OptionalDouble.of(0);
    }

    @Override
    public void place(int index, SplittableRandom random, double[] point) {
      int choices = index;
      for (int axis = 0; axis < axes; axis++) {
        double start = 0;
        double length = 1;
        for (int step = 1; step <= steps; step++) {
          length /= 2;
          start += (choices & 1) * length;
          choices >>>= 1;
          length = Math.scalb(length, -(1 << step));
        }
        point[axis] = start + random.nextDouble() * length;
      }
    }
  }
}
