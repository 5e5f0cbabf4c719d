package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.lattice.Chebyshev;
import org.fractalfmm.engine.lattice.LatticeOperator;
import org.fractalfmm.engine.lattice.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * Between a box's points and its series, by way of its parts. On those a series has fewer terms, so
 * a point costs less.
 */
final class BoxParts {
  /** Converting the series of all parts costs about as much as this many points. */
  private static final int FEWEST_POINTS = 20_000;

  /** Some of a part's points, from a first one. */
  private record Stretch(int part, int from) {}

  /** The terms of the box's series along each axis. */
  final int[] orders;

  private final int[] ofParts;
  private final int[] counts = {1, 1, 1};
  private final List<ImageBox> parts;

  /** From the box's series to a part's, as [axis][part along it]. */
  private final double[][][][] restrictions = new double[3][][][];

  /** Takes the orders that a box needs, and those that its parts do; null to leave it whole. */
  BoxParts(ImageBox box, int[] orders, int @Nullable [] lower) {

    this.orders = orders;
    boolean divided =
        lower != null && Math.max(box.sources.length, box.targets.length) >= FEWEST_POINTS;
    ofParts = lower != null && divided ? lower : orders;
    for (int axis = 0; axis < 3; axis++) {
      counts[axis] = ofParts[axis] < orders[axis] ? LatticeOperator.PARTS : 1;
      restrictions[axis] = new double[counts[axis]][][];
      for (int part = 0; part < counts[axis]; part++) {
        restrictions[axis][part] =
            Chebyshev.restriction(orders[axis], ofParts[axis], part, counts[axis]);
      }
    }
    parts = divided ? box.parts(counts) : List.of(box);
  }

  /** Each field's moments of the charges, which are [field][slot]. */
  Tensor[] moments(double[][] charges, Workers workers) {
    List<Stretch> stretches = stretches(part -> part.sources.length);
    Tensor[][] each = new Tensor[stretches.size()][];
    workers.forEach(
        each.length,
        i -> {
          Stretch stretch = stretches.get(i);
          Tensor[] moments =
              new BoxSeries(parts.get(stretch.part), ofParts).moments(stretch.from, charges);
          each[i] = converted(moments, stretch.part, Chebyshev::transposed);
        });
    for (int i = 1; i < each.length; i++) {
      for (int field = 0; field < charges.length; field++) {
        each[0][field].add(1, each[i][field]);
      }
    }
    return each[0];
  }

  /** Adds each field's series to the results, which are [field][slot]. */
  void addValues(Tensor[] series, double[][] results, Workers workers) {
    List<Stretch> stretches = stretches(part -> part.targets.length);
    workers.forEach(
        stretches.size(),
        i -> {
          Stretch stretch = stretches.get(i);
          Tensor[] onPart = converted(series, stretch.part, UnaryOperator.identity());
          new BoxSeries(parts.get(stretch.part), ofParts).addValues(stretch.from, onPart, results);
        });
  }

  private Tensor[] converted(Tensor[] fields, int part, UnaryOperator<double[][]> way) {
    Tensor[] converted = fields.clone();
    for (int axis = 0, rest = part; axis < 3; rest /= counts[axis++]) {
      for (int field = 0; counts[axis] > 1 && field < fields.length; field++) {
        converted[field] =
            converted[field].along(axis, way.apply(restrictions[axis][rest % counts[axis]]));
      }
    }
    return converted;
  }

  private List<Stretch> stretches(ToIntFunction<ImageBox> points) {
    List<Stretch> stretches = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      for (int from = 0; from < points.applyAsInt(parts.get(part)); from += BoxSeries.STRETCH) {
        stretches.add(new Stretch(part, from));
      }
    }
    return stretches;
  }
}
