package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceRequest;

/** What all generators share: the seed, the number of axes, the size limit and the charges. */
final class GeneratedSource implements PointSource {
  private static final int DEFAULT_COUNT = 10_000;
  private static final int DEFAULT_AXES = 3;

  static final Parameter COUNT =
      Parameter.integer("n", "number of points; " + DEFAULT_COUNT + " unless given")
          .atLeast(0)
          .optional();
  static final Parameter SEED =
      Parameter.integer("seed", "the same seed gives the same set").withDefault(1);
  static final Parameter AXES =
      Parameter.integer("dim", "number of axes; --dim or else 3 unless given")
          .oneOf(1, 2, 3)
          .optional();

  private final String name;
  private final Arguments arguments;
  private final int fewestAxes;
  private final IntFunction<Figure> figureWithAxes;

  GeneratedSource(String name, Arguments arguments, IntFunction<Figure> figureWithAxes) {
    this(name, arguments, 1, figureWithAxes);
  }

  GeneratedSource(
      String name, Arguments arguments, int fewestAxes, IntFunction<Figure> figureWithAxes) {
    this.name = name;
    this.fewestAxes = fewestAxes;
    this.arguments = arguments;
    this.figureWithAxes = figureWithAxes;
  }

  /** The value of {@link #COUNT}. */
  static long count(Arguments arguments) {
    return arguments.has("n") ? arguments.integer("n") : DEFAULT_COUNT;
  }

  static void refuseBoth(String name, Arguments arguments, String one, String other) {
    if (arguments.has(one) && arguments.has(other)) {
      throw new BadInputException("%s takes %s or %s, not both".formatted(name, one, other));
    }
  }

  @Override
  public PointSet read(SourceRequest request) {
    int axes = axes(request);
    Figure figure = figureWithAxes.apply(axes);
    int size = sizeThatFits(figure.size(), request.chargeSize());
    // The coordinates are held twice while Points copies them.
    double bytesAPoint = Double.BYTES * (2.0 * axes + request.chargeSize());
    return Heap.within(name, size, bytesAPoint, () -> generate(figure, size, axes, request));
  }

  private PointSet generate(Figure figure, int size, int axes, SourceRequest request) {
    // Separate streams, so that the points do not depend on how many charges are drawn.
    SplittableRandom seed = new SplittableRandom(arguments.integer("seed"));
    Points points = points(figure, size, axes, seed.split());
    if (request.chargeSize() == 0) {
      return PointSet.of(points, List.of());
    }
    if (request.wantsUnitCharges()) {
      double[] ones = new double[size * request.chargeSize()];
      Arrays.setAll(ones, i -> request.complex() && i % 2 == 1 ? 0 : 1);
      return PointSet.of(points, List.of(ones));
    }
    if (!request.chargeColumns().isEmpty()) {
      request.notice(name + " has no columns to choose from; its charges are random");
    }
    return PointSet.of(points, List.of(charges(size * request.chargeSize(), seed.split())));
  }

  @Override
  public OptionalDouble theoreticalDimension(SourceRequest request) {
    return figureWithAxes.apply(axes(request)).dimension();
  }

  private int axes(SourceRequest request) {
    int axes =
        arguments.has("dim")
            ? (int) arguments.integer("dim")
            : request.dimension().orElse(DEFAULT_AXES);
    if (axes < fewestAxes) {
      throw new BadInputException(
          "%s needs at least %s axes, but dim is %s; raise it".formatted(name, fewestAxes, axes));
    }
    if (axes != request.dimension().orElse(axes)) {
      throw new BadInputException(
          "%s has dim=%s, but points with %s coordinates are wanted; make the two agree"
              .formatted(name, axes, request.dimension().getAsInt()));
    }
    return axes;
  }

  private int sizeThatFits(double size, int chargeSize) {
    long most = Heap.LONGEST_ARRAY / Math.max(1, chargeSize);
    if (size > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: %.3g points do not fit in an array; ask for at most %d",
              name,
              size,
              most));
    }
    return (int) size;
  }

  private static Points points(Figure figure, int size, int axes, SplittableRandom random) {
    double[][] coordinates = new double[axes][size];
    double[] point = new double[axes];
    for (int index = 0; index < size; index++) {
      figure.place(index, random, point);
      for (int axis = 0; axis < axes; axis++) {
        coordinates[axis][index] = point[axis];
      }
    }
    return Points.of(coordinates);
  }

  private static double[] charges(int length, SplittableRandom random) {
    double[] charges = new double[length];
    for (int i = 0; i < length; i++) {
      charges[i] = random.nextDouble() - 0.5;
    }
    return charges;
  }
}
