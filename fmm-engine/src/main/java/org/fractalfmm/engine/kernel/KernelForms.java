package org.fractalfmm.engine.kernel;

/**
 * The forms of one kernel that a plan evaluates.
 *
 * @param exact for the check
 * @param near for P2P; it may be a faster approximation
 * @param far for the operators, M2P and P2L; likewise
 */
public record KernelForms(RealKernel exact, RealKernel near, RealKernel far) {}
