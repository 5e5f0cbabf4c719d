package org.fractalfmm.spark.partition;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Descendant;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.api.scheme.Scheme;

/** Makes expansions with a scheme's own operators, and turns them into sources. Not thread-safe. */
public final class Expander {
  private record Operators(Basis basis, Interpolator interpolator) {}

  private final Scheme scheme;
  private final int dimension;
  private final int fields;
  private final Map<Integer, Operators> byOrder = new HashMap<>();

  /** An expander for sources with {@code fields} columns of charges. */
  public Expander(Scheme scheme, int dimension, int fields) {
    this.scheme = scheme;
    this.dimension = dimension;
    this.fields = fields;
  }

  Expansion zero(Region region, int order) {
    return new Expansion(region, order, new double[fields * operators(order).basis().size()]);
  }

  Expansion p2m(Region region, int order, ChargedPoints sources) {
    double[][] points = new double[dimension][sources.size()];
    for (int axis = 0; axis < dimension; axis++) {
      for (int i = 0; i < sources.size(); i++) {
        points[axis][i] =
            (sources.columns()[axis][i] - region.corner()[axis]) / region.width() * 2 - 1;
      }
    }
    Expansion expansion = zero(region, order);
    operators(order)
        .interpolator()
        .p2m(points, sources.size(), sources.fields(), expansion.charges(), 0);
    return expansion;
  }

  /** Adds an expansion to that of any ancestor of its region. */
  void m2m(Expansion from, Expansion to) {
    double width = to.region().width();
    double scale = from.region().width() / width;
    double[] center = new double[dimension];
    Arrays.setAll(
        center,
        axis ->
            (from.region().corner()[axis] - to.region().corner()[axis]) / width * 2 + scale - 1);
    Descendant place = new Descendant(operators(from.order()).basis(), center, scale);
    operators(to.order()).interpolator().m2m(place, fields, from.charges(), 0, to.charges(), 0);
  }

  /** The nodes of an expansion, with their charges. */
  public ChargedPoints sources(Expansion expansion) {
    Basis basis = operators(expansion.order()).basis();
    Region region = expansion.region();
    double[][] columns = new double[dimension + fields][];
    Arrays.setAll(
        columns,
        column ->
            column < dimension
                ? Arrays.stream(basis.nodes()[column])
                    .map(node -> region.corner()[column] + (node + 1) / 2 * region.width())
                    .toArray()
                : Arrays.copyOfRange(
                    expansion.charges(),
                    (column - dimension) * basis.size(),
                    (column - dimension + 1) * basis.size()));
    return new ChargedPoints(dimension, columns);
  }

  private Operators operators(int order) {
    return byOrder.computeIfAbsent(
        order,
        unused -> {
          Basis basis = scheme.basis(dimension, order);
          return new Operators(basis, basis.interpolator());
        });
  }
}
