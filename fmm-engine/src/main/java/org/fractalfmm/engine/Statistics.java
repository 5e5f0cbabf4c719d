package org.fractalfmm.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fractalfmm.engine.plan.Operator;
import org.fractalfmm.engine.plan.Settings;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Occupancy;
import org.fractalfmm.tree.Tree;

/** What a plan consists of. */
public final class Statistics {
  private final Operator operator;
  private final Settings settings;
  private final Tree tree;

  Statistics(Operator operator, Settings settings) {
    this.operator = operator;
    this.settings = settings;
    tree = operator.layout().tree();
  }

  public int sources() {
    return tree.sources().ordering().points();
  }

  public int targets() {
    return tree.targets().ordering().points();
  }

  public String kernel() {
    return settings.kernel().name();
  }

  public String scheme() {
    return settings.scheme().name();
  }

  public String strategy() {
    return settings.strategy().name();
  }

  /** "vector" with the width, or "scalar" with the reason. */
  public String backend() {
    return Backend.best().name();
  }

  /** The highest order at any level; 0 if there is no far field. */
  public int order() {
    return operator.outcome().order();
  }

  public int depth() {
    return tree.depth();
  }

  public int leaves() {
    return tree.leaves().length;
  }

  /** The sources' box-counting dimension, computed on each call; NaN if they are too few. */
  public double dimension() {
    double[][] axes = Arrays.copyOf(operator.layout().sources().axes(), tree.dimension());
    return Occupancy.of(tree.sources().ordering(), axes).dimension();
  }

  /**
   * What one apply does: for p2m and l2p the points, for p2p the pairs of points, and for m2m, m2l,
   * p2l, l2l and m2p the pairs of cells.
   */
  public Map<String, Long> operations() {
    return operator.far().operations(operator.near().pairs());
  }

  /** The entries in all lists of each kind: u, v, w and x. */
  public Map<String, Long> lists() {
    Lists lists = operator.layout().lists();
    Map<String, Long> entries = new LinkedHashMap<>();
    entries.put("u", entries(lists::u));
    entries.put(
        "v",
        operator.outcome().levels().stream()
            .mapToLong(level -> level.partners().cellPairs())
            .sum());
    entries.put("w", entries(lists::w));
    entries.put("x", entries(lists::x));
    return Collections.unmodifiableMap(entries);
  }

  private long entries(IntFunction<int[]> list) {
    return IntStream.range(0, tree.size()).mapToLong(cell -> list.apply(cell).length).sum();
  }
}
