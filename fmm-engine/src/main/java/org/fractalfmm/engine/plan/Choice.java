package org.fractalfmm.engine.plan;

/** A plugin's product, with the name to report for it. */
public record Choice<T>(String name, T value) {}
