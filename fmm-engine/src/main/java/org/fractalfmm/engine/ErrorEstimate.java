package org.fractalfmm.engine;

/**
 * An error measured against direct sums.
 *
 * @param measured the estimate of ||results - exact|| / ||exact||, at most 1: the worst of values
 *     and gradients, and of all right-hand sides. It is 1 for results that are all zero although
 *     their terms are not, as no digit of them is known.
 * @param samples the number of targets at which direct sums were taken
 */
public record ErrorEstimate(double measured, int samples) {}
