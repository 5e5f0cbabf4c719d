package org.fractalfmm.chebyshev;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.SchemeProvider;

/** Interpolation on an equispaced grid, where M2L is a convolution. */
public final class UniformScheme implements SchemeProvider, Scheme {
  @Override
  public String name() {
    return "uniform";
  }

  @Override
  public String description() {
    return "interpolation on an equispaced grid, with M2L by FFT";
  }

  @Override
  public Scheme create(Arguments arguments) {
    return this;
  }

  /** Beyond these, rounding grows faster than the error of interpolation falls. */
  @Override
  public int maxOrder(int dimension) {
    return dimension == 3 ? 26 : 28;
  }

  @Override
  public Basis basis(int dimension, int order) {
    return new UniformBasis(dimension, order);
  }

  /** In three dimensions gradients stall near 1e-12, and the engine needs a margin above that. */
  @Override
  public double minTolerance() {
    return 1e-10;
  }
}
