package org.fractalfmm.engine.passes;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.operators.TreeOperators;
import org.fractalfmm.tree.Tree;

/** The cells that take part in the seven operators that go through expansions. */
final class FarField {
  private final Geometry geometry;
  private final TreeOperators operators;
  private final RealKernel kernel;
  private final Translations translations;
  private final BitSet m2pSources = new BitSet();
  private final BitSet p2lTargets = new BitSet();
  private final int[] m2pLeaves;
  private final Forest multipoleForest;
  private final Forest localForest;
  private final int order;
  private long m2pPairs;
  private long p2lPairs;

  FarField(Geometry geometry, TreeOperators operators, RealKernel kernel, Workers workers) {
    this.geometry = geometry;
    this.operators = operators;
    this.kernel = kernel;
    translations = new Translations(geometry, operators.levels(), workers);
    Tree tree = geometry.tree();
    BitSet leaves = new BitSet();
    for (int cell = 0; cell < tree.size(); cell++) {
      for (int other : geometry.lists().w(cell)) {
        if (operators.byM2p(tree, cell, other)) {
          m2pSources.set(other);
          leaves.set(cell);
          m2pPairs++;
        }
      }
      for (int other : geometry.lists().x(cell)) {
        if (operators.byP2l(tree, cell, other)) {
          p2lTargets.set(cell);
          p2lPairs++;
        }
      }
    }
    m2pLeaves = leaves.stream().toArray();
    BitSet multipoles = union(translations.sources(), m2pSources);
    order =
        union(multipoles, p2lTargets).stream()
            .map(cell -> operators.levels().get(tree.level(cell)).order())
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
    return operators.levels();
  }

  TreeOperators operators() {
    return operators;
  }

  /** The highest order of a cell that has a partner. */
  int order() {
    return order;
  }

  RealKernel kernel() {
    return kernel;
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

  /** The leaves with a W-list entry that goes through M2P. */
  int[] m2pLeaves() {
    return m2pLeaves;
  }

  boolean feedsM2p(int cell) {
    return m2pSources.get(cell);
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
