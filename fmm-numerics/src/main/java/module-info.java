import org.jspecify.annotations.NullMarked;

/** The hot loops, behind array-only interfaces with a vector and a scalar back end. */
@NullMarked
module org.fractalfmm.numerics {
  requires commons.math3;
  requires jdk.management;
  requires static org.jspecify;

  exports org.fractalfmm.numerics to
      org.fractalfmm.chebyshev,
      org.fractalfmm.engine,
      org.fractalfmm.fit,
      org.fractalfmm.kernels;
}
