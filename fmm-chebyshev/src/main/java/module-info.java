import org.fractalfmm.api.scheme.SchemeProvider;
import org.jspecify.annotations.NullMarked;

/** The interpolation schemes, and the direct sum that they are judged by. */
@NullMarked
module org.fractalfmm.chebyshev {
  requires org.fractalfmm.api;
  requires org.fractalfmm.numerics;

  provides SchemeProvider with
      org.fractalfmm.chebyshev.ChebyshevScheme,
      org.fractalfmm.chebyshev.UniformScheme,
      org.fractalfmm.chebyshev.DirectScheme;
}
