package org.fractalfmm.engine.far;

import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.engine.layout.Level;
import org.fractalfmm.engine.layout.Meter;
import org.fractalfmm.tree.Tree;

/** The seven operators that go through expansions. */
public final class FarField {
  private final Layout layout;
  private final List<Level> levels;
  private final RealKernel kernel;
  private final Translations translations;
  private final BitSet m2pSources = new BitSet();
  private final BitSet p2lTargets = new BitSet();
  private final int[] m2pLeaves;
  private final Forest multipoleForest;
  private final Forest localForest;
  private long m2pPairs;
  private long p2lPairs;

  public FarField(Layout layout, List<Level> levels, RealKernel kernel, Workers workers) {
    this.layout = layout;
    this.levels = levels;
    this.kernel = kernel;
    translations = new Translations(layout, levels, workers);
    Tree tree = layout.tree();
    BitSet leaves = new BitSet();
    for (int cell = 0; cell < tree.size(); cell++) {
      for (int other : layout.lists().w(cell)) {
        if (levels.get(tree.level(other)).usesNodes(tree.sources().count(other))) {
          m2pSources.set(other);
          leaves.set(cell);
          m2pPairs++;
        }
      }
      int[] x = layout.lists().x(cell);
      if (x.length > 0 && levels.get(tree.level(cell)).usesNodes(tree.targets().count(cell))) {
        p2lTargets.set(cell);
        p2lPairs += x.length;
      }
    }
    m2pLeaves = leaves.stream().toArray();
    multipoleForest = new Forest(tree, tree.sources(), union(translations.sources(), m2pSources));
    localForest = new Forest(tree, tree.targets(), union(translations.targets(), p2lTargets));
  }

  /** Adds the far field of the charges to the results; both are [field][slot]. */
  public void run(double[][] charges, double[][] results, Workers workers, Meter meter) {
    int sides = charges.length / kernel.columns();
    int cells = layout.tree().size();
    Workspace work =
        new Workspace(sides, charges, results, new double[cells][], new double[cells][]);
    // P2M and M2M, then M2L.
    double[][][] locals =
        translations.run(upward(work, workers), sides, meter.part(0.2, 0.8).counting(workers));
    downward(work, locals, workers); // L2L, P2L, L2P
    workers.run(
        m2pLeaves.length,
        () -> {
          NodeSums sums = new NodeSums(this, work);
          return i -> sums.m2p(m2pLeaves[i]);
        });
  }

  private double[][][] upward(Workspace work, Workers workers) {
    double[][][] packed = translations.newMultipoles(work.sides());
    for (List<int[]> stage : multipoleForest.stages()) {
      workers.run(
          stage.size(),
          () -> {
            UpwardPass pass = new UpwardPass(this, work, packed);
            return i -> pass.run(stage.get(i));
          });
    }
    return packed;
  }

  private void downward(Workspace work, double[][][] packed, Workers workers) {
    for (int height = localForest.stages().size() - 1; height >= 0; height--) {
      List<int[]> stage = localForest.stages().get(height);
      workers.run(
          stage.size(),
          () -> {
            DownwardPass pass = new DownwardPass(this, work, packed);
            return i -> pass.run(stage.get(i));
          });
    }
  }

  /** The count of each operator: of points for P2M, L2P and P2P (pairs), else of pairs of cells. */
  public Map<String, Long> operations(long p2p) {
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

  Layout layout() {
    return layout;
  }

  List<Level> levels() {
    return levels;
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
