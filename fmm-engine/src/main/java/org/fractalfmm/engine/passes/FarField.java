package org.fractalfmm.engine.passes;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/** The cells that take part in the seven operators that go through expansions. */
final class FarField {
  private final Geometry geometry;
  private final List<LevelOperators> levels;
  private final Partners[] partners;
  private final RealKernel kernel;
  private final Translations translations;
  private final BitSet m2pSources = new BitSet();
  private final BitSet p2lTargets = new BitSet();
  private final List<int[]> m2pStages;
  private final Forest multipoleForest;
  private final Forest localForest;
  private final int order;
  private long m2pPairs;
  private long p2lPairs;

  FarField(
      Geometry geometry,
      List<LevelOperators> levels,
      Partners[] partners,
      RealKernel kernel,
      Workers workers) {
    this.geometry = geometry;
    this.levels = levels;
    this.partners = partners;
    this.kernel = kernel;
    translations = new Translations(geometry, levels, workers);
    Tree tree = geometry.tree();
    Map<Integer, IntList> stages = new TreeMap<>();
    for (int cell = 0; cell < tree.size(); cell++) {
      for (int other : partners[cell].m2p()) {
        m2pSources.set(Tiling.cell(other));
      }
      if (partners[cell].m2p().length > 0) {
        stages
            .computeIfAbsent(tree.isLeaf(cell) ? -1 : tree.level(cell), stage -> new IntList())
            .add(cell);
      }
      p2lTargets.set(cell, partners[cell].p2l().length > 0);
      m2pPairs += partners[cell].m2p().length;
      p2lPairs += partners[cell].p2l().length;
    }
    m2pStages = stages.values().stream().map(IntList::toArray).toList();
    BitSet multipoles = union(translations.sources(), m2pSources);
    order =
        union(multipoles, p2lTargets).stream()
            .map(cell -> levels.get(tree.level(cell)).order())
            .max()
            .orElse(0);
    multipoleForest = new Forest(tree, tree.sources(), multipoles);
    localForest = new Forest(tree, tree.targets(), union(translations.targets(), p2lTargets));
  }

  /** See {@link Passes#operations}. */
  Map<String, Long> operations(long p2p) {
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("p2m", multipoleForest.points());
    counts.put("m2m", (long) multipoleForest.links());
    counts.put("m2l", translations.pairs());
    counts.put("p2l", p2lPairs);
    counts.put("l2l", (long) localForest.links());
    counts.put("m2p", m2pPairs);
    counts.put("p2p", p2p);
    counts.put("l2p", localForest.points());
    return Collections.unmodifiableMap(counts);
  }

  Geometry geometry() {
    return geometry;
  }

  List<LevelOperators> levels() {
    return levels;
  }

  Partners partners(int cell) {
    return partners[cell];
  }

  /** The highest order of a cell that has a partner. */
  int order() {
    return order;
  }

  RealKernel kernel() {
    return kernel;
  }

  /** Whether one evaluation of the kernel serves both ends of a pair. */
  boolean mutual() {
    return geometry.tree().targetsAreSources() && kernel.mirrored();
  }

  Translations translations() {
    return translations;
  }

  Forest multipoleForest() {
    return multipoleForest;
  }

  Forest localForest() {
    return localForest;
  }

  /**
   * The cells with partners by M2P, in groups that share no target: the leaves, and each level's
   * others.
   */
  List<int[]> m2pStages() {
    return m2pStages;
  }

  boolean feedsM2p(int cell) {
    return m2pSources.get(cell);
  }

  int[] p2lTargets() {
    return p2lTargets.stream().toArray();
  }

  boolean takesP2l(int cell) {
    return p2lTargets.get(cell);
  }

  private static BitSet union(BitSet first, BitSet second) {
    BitSet both = (BitSet) first.clone();
    both.or(second);
    return both;
  }
}
