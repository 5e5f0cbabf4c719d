package org.fractalfmm.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.engine.Evaluation;
import org.fractalfmm.engine.Statistics;

/**
 * The facts of a finished sum, which the summary and the report both tell.
 *
 * @param dimension from the statistics, which would count boxes again at each call; NaN if unknown
 * @param applySeconds one time for each repeat
 */
public record Outcome(
    ColumnsRead columns,
    Optional<Lattice> lattice,
    Statistics statistics,
    double dimension,
    int rightHandSides,
    double tolerance,
    Evaluation evaluation,
    List<Double> applySeconds,
    OptionalDouble energy) {}
