package org.fractalfmm.fit.work;

/**
 * What solving a fit's equations took, for the command line's summary and report.
 *
 * @param neighbours the near ones of a sample in the last preconditioner; 0 if that was dense
 */
public record SolveDone(int neighbours, double preconditionSeconds, SumsDone sums) {}
