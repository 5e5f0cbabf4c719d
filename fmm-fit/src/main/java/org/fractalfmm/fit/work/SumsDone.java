package org.fractalfmm.fit.work;

import java.util.List;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.Statistics;

/**
 * What the sums of a fit or a prediction took, for the command line's summary and report.
 *
 * @param statistics those of the last plan
 * @param error that of the last sums that were checked, relative to themselves
 */
public record SumsDone(
    Statistics statistics, ErrorEstimate error, double planSeconds, List<Double> applySeconds) {}
