import org.jspecify.annotations.NullMarked;

/** The four SPIs (kernels, schemes, strategies, point sources) and the values they exchange. */
@NullMarked
module org.fractalfmm.api {
  requires static transitive org.jspecify;

  exports org.fractalfmm.api;
  exports org.fractalfmm.api.columns to
      org.fractalfmm.cli,
      org.fractalfmm.engine,
      org.fractalfmm.fit,
      org.fractalfmm.io;
  exports org.fractalfmm.api.files to
      org.fractalfmm.cli,
      org.fractalfmm.fit,
      org.fractalfmm.io;
  exports org.fractalfmm.api.kernel;
  exports org.fractalfmm.api.limits to
      org.fractalfmm.cli,
      org.fractalfmm.engine,
      org.fractalfmm.fit,
      org.fractalfmm.fractals,
      org.fractalfmm.io,
      org.fractalfmm.tree;
  exports org.fractalfmm.api.scheme;
  exports org.fractalfmm.api.source;
  exports org.fractalfmm.api.strategy;
}
