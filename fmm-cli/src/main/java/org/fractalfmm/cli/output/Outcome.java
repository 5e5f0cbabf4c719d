package org.fractalfmm.cli.output;

import java.util.List;
import java.util.OptionalDouble;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.Statistics;

/**
 * The facts of a finished sum, which the summary and the report both tell.
 *
 * @param dimension from the statistics, which would count boxes again at each call; NaN if unknown
 * @param attempts the plans that were tried; more than one if the first missed the tolerance
 * @param applySeconds one time for each repeat
 */
public record Outcome(
    Statistics statistics,
    double dimension,
    int rightHandSides,
    double tolerance,
    ErrorEstimate error,
    int attempts,
    double planSeconds,
    List<Double> applySeconds,
    OptionalDouble energy) {}
