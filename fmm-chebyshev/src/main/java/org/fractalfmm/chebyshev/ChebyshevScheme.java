package org.fractalfmm.chebyshev;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.SchemeProvider;

/** The black-box FMM of Fong and Darve: interpolation at Chebyshev nodes, with compressed M2L. */
public final class ChebyshevScheme implements SchemeProvider, Scheme {
  @Override
  public String name() {
    return "chebyshev";
  }

  @Override
  public String description() {
    return "interpolation at Chebyshev nodes, with M2L as low-rank matrix products";
  }

  @Override
  public Scheme create(Arguments arguments) {
    return this;
  }

  /** Beyond these, planning takes minutes and gigabytes. */
  @Override
  public int maxOrder(int dimension) {
    return dimension == 3 ? 22 : 48;
  }

  @Override
  public Basis basis(int dimension, int order) {
    return new ChebyshevBasis(dimension, order);
  }
}
