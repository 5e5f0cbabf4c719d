package org.fractalfmm.engine;

/**
 * An error measured against direct sums.
 *
 * @param measured the estimate of ||results - exact|| / ||exact||, at most 1: the worst of values
 *     and gradients, and of all right-hand sides
 * @param samples the number of targets at which direct sums were taken
 */
public record ErrorEstimate(double measured, int samples) {}
