package org.fractalfmm.engine.passes;

import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * What one apply hands from pass to pass.
 *
 * @param charges [right-hand side * columns + component][source slot]
 * @param results [right-hand side * rows + component][target slot]
 * @param multipoles by cell, the full expansions that outlive their bundle
 * @param locals likewise, and before that what P2L gives
 */
record Workspace(
    int sides, double[][] charges, double[][] results, double[][] multipoles, double[][] locals) {

  /** Sorts some right-hand sides into tree order, and makes room for their results. */
  static Workspace of(
      Geometry geometry, RealKernel kernel, List<double[]> charges, Workers workers) {
    int cells = geometry.tree().size();
    return new Workspace(
        charges.size(),
        geometry.sources().sort(charges, kernel.columns(), workers),
        new double[charges.size() * kernel.rows()][geometry.targets().slots()],
        new double[cells][],
        new double[cells][]);
  }
}
