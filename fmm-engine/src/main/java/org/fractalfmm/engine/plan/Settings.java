package org.fractalfmm.engine.plan;

import java.util.OptionalInt;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Strategy;

/** All that a plan depends on besides the points, the number of threads, and who listens. */
public record Settings(
    Choice<Kernel> kernel,
    Choice<Scheme> scheme,
    Choice<Strategy> strategy,
    double tolerance,
    boolean gradient,
    OptionalInt order,
    int rightHandSides,
    int threads,
    Progress progress) {}
