package org.fractalfmm.engine;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Occupancy;
import org.fractalfmm.tree.Tree;

/** The facts of a {@link Plan}: its plugins, its tree, and the work of one apply. */
public final class Statistics {
  private final Passes passes;
  private final List<Passes> parts;
  private final Settings settings;
  private final Tree tree;

  Statistics(List<PlannedSum> sums, Settings settings) {
    passes = sums.get(0).own();
    parts = sums.stream().flatMap(sum -> sum.parts().stream()).toList();
    this.settings = settings;
    tree = passes.geometry().tree();
  }

  /** {@return the number of sources} */
  public int sources() {
    return tree.sources().ordering().points();
  }

  /** {@return the number of targets} */
  public int targets() {
    return tree.targets().ordering().points();
  }

  /** {@return the kernel's spec, or "custom" for an object of your own} */
  public String kernel() {
    return settings.kernel().name();
  }

  /** {@return the scheme's name, or "custom"} */
  public String scheme() {
    return settings.scheme().name();
  }

  /** {@return the strategy's name, or "custom"} */
  public String strategy() {
    return settings.strategy().name();
  }

  /**
   * {@return the back end of the hot loops: "vector" with the width, or "scalar" with the reason}
   */
  public String backend() {
    return Backend.best().name();
  }

  /** {@return the highest order at any level; 0 if there is no far field} */
  public int order() {
    return parts.stream().mapToInt(Passes::order).max().orElseThrow();
  }

  /**
   * {@return the levels whose separated cells are summed directly, as no order resolves the kernel
   * there}
   */
  public List<Integer> unresolvedLevels() {
    return passes.operators().unresolved();
  }

  /** {@return the deepest level of the tree; 0 if the root is its only cell} */
  public int depth() {
    return tree.depth();
  }

  /** {@return the number of leaves} */
  public int leaves() {
    return tree.leaves().length;
  }

  /**
   * {@return the sources' box-counting dimension, computed on each call; NaN if they are too few}
   */
  public double dimension() {
    double[][] axes = Arrays.copyOf(passes.geometry().sources().axes(), tree.dimension());
    return Occupancy.of(tree.sources().ordering(), axes).dimension();
  }

  /**
   * Counts the work of one apply, with that for the near images of a periodic sum.
   *
   * @return by operator: for p2m and l2p the points, for p2p the pairs of points, and for m2m, m2l,
   *     p2l, l2l and m2p the pairs of cells
   */
  public Map<String, Long> operations() {
    Map<String, Long> counts = new LinkedHashMap<>();
    parts.forEach(
        part -> part.operations().forEach((name, count) -> counts.merge(name, count, Long::sum)));
    return Collections.unmodifiableMap(counts);
  }

  /** {@return the entries in all lists of each kind: u, v, w and x} */
  public Map<String, Long> lists() {
    Lists lists = passes.geometry().lists();
    Map<String, Long> entries = new LinkedHashMap<>();
    entries.put("u", entries(lists::u));
    entries.put(
        "v",
        passes.operators().levels().stream().mapToLong(level -> level.vLists().cellPairs()).sum());
    entries.put("w", entries(lists::w));
    entries.put("x", entries(lists::x));
    return Collections.unmodifiableMap(entries);
  }

  /** {@return these facts on one line, for people to read; its form may change} */
  @Override
  public String toString() {
    return "%s sources, %s targets; kernel %s; scheme %s of order %s; strategy %s, depth %s, %s leaves; operations %s; back end %s"
        .formatted(
            sources(),
            targets(),
            kernel(),
            scheme(),
            order(),
            strategy(),
            depth(),
            leaves(),
            operations(),
            backend());
  }

  private long entries(IntFunction<int[]> list) {
    return IntStream.range(0, tree.size()).mapToLong(cell -> list.apply(cell).length).sum();
  }
}
