package org.fractalfmm.chebyshev;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.SchemeProvider;

/** No far field: every pair is summed. */
public final class DirectScheme implements SchemeProvider, Scheme {
  @Override
  public String name() {
    return "direct";
  }

  @Override
  public String description() {
    return "sums every pair: the exact reference, in O(N^2)";
  }

  @Override
  public Scheme create(Arguments arguments) {
    return this;
  }

  @Override
  public int maxOrder(int dimension) {
    return 0;
  }

  @Override
  public Basis basis(int dimension, int order) {
    throw new IllegalArgumentException(
        "direct has no expansions, of order " + order + " or any other");
  }
}
