package org.fractalfmm.engine.far;

/**
 * What one apply hands from pass to pass.
 *
 * @param charges [right-hand side * columns + component][source slot]
 * @param results [right-hand side * rows + component][target slot]
 * @param multipoles by cell, the full expansions that outlive their bundle
 * @param locals likewise
 */
record Workspace(
    int sides, double[][] charges, double[][] results, double[][] multipoles, double[][] locals) {}
