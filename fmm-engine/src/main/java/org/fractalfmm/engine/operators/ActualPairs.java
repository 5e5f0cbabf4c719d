package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.SampledRows.SampledTerm;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Tiling;

/**
 * Tries M2L on a sample of the points' own pairs, which may crowd where errors peak. The design
 * bounds each term, and this the 2-norm.
 */
record ActualPairs(Geometry geometry, RealKernel kernel, SampledRows rows, Workers workers) {
  /** Errors have long tails: this many fans fix their root mean square to within a factor of 2. */
  private static final int FANS = 32;

  /** A fan's targets: one vector of the interpolator. */
  private static final int TARGETS = 8;

  /**
   * The relative root-mean-square error over a limit. If that is near 1, twice as many fans are
   * added.
   */
  double excess(TreeOperators operators, double limit) {
    double rough = error(operators, FANS) / limit;
    double more = rough < 0.4 ? rough : error(operators, 2 * FANS) / limit;
    return Math.sqrt((rough * rough + 2 * more * more) / 3);
  }

  /**
   * Half of the fans are drawn as they count for charges of one sign, and half as for both signs.
   */
  private double error(TreeOperators operators, int count) {
    List<LevelOperators> levels = operators.levels();
    Predicate<SampledTerm> byM2l =
        term -> term.code() >= 0 && levels.get(term.level()).m2l() != null;
    Map<Integer, List<PairFan>> fans = new TreeMap<>();
    SplittableRandom random = new SplittableRandom(count);
    for (int part = 0, parts = 2 * kernel.quantities(); part < parts; part++) {
      for (SampledTerm term : rows.draw(count / parts, byM2l, part / 2, 1 + part % 2)) {
        fans.computeIfAbsent(term.level(), level -> new ArrayList<>()).add(fan(term, random));
      }
    }
    List<Map.Entry<Integer, List<PairFan>>> tried = List.copyOf(fans.entrySet());
    double[][][][] byLevel = new double[tried.size()][][][];
    workers.forEach(byLevel.length, i -> byLevel[i] = errors(operators, tried.get(i)));
    double[] squares = new double[kernel.quantities()];
    for (double[][] errors : Arrays.stream(byLevel).flatMap(Arrays::stream).toList()) {
      Arrays.setAll(squares, q -> squares[q] + Norms.squares(errors[q], 0, TARGETS, 1, 1));
    }
    // Errors are relative to a matrix's magnitude, of which a charge meets one column's share.
    return Math.sqrt(Norms.worst(squares) * kernel.kernel().shape().charges() / count / TARGETS);
  }

  private double[][][] errors(TreeOperators operators, Map.Entry<Integer, List<PairFan>> fans) {
    M2lOperators m2l = Objects.requireNonNull(operators.levels().get(fans.getKey()).m2l());
    Band band = operators.bands().get(fans.getKey());
    return new ErrorProbe(kernel, band, fans.getValue()).translationErrors(m2l, Workers.SERIAL);
  }

  private PairFan fan(SampledTerm term, SplittableRandom random) {
    CellPoints cells = geometry.tree().targets();
    int[] slots = random.ints(TARGETS, cells.start(term.cell()), cells.end(term.cell())).toArray();
    double[] source = new double[kernel.dimension()];
    double[][] targets = new double[source.length][TARGETS];
    for (int axis = 0; axis < source.length; axis++) {
      source[axis] = geometry.sources().inCell(term.source(), axis, Tiling.cell(term.other()));
      for (int i = 0; i < TARGETS; i++) {
        targets[axis][i] = geometry.targets().inCell(slots[i], axis, term.cell());
      }
    }
    return new PairFan(term.code(), source, targets);
  }
}
