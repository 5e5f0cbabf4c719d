import org.jspecify.annotations.NullMarked;

/** RBF interpolation and kriging, from {@link org.fractalfmm.fit.Fit}. */
@NullMarked
module org.fractalfmm.fit {
  requires transitive org.fractalfmm.engine;
  requires org.fractalfmm.numerics;

  exports org.fractalfmm.fit;
  exports org.fractalfmm.fit.work to
      org.fractalfmm.cli;
}
