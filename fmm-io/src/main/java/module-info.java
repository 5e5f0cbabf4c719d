import org.jspecify.annotations.NullMarked;

/** File point sources and result writers. */
@NullMarked
module org.fractalfmm.io {
  requires transitive org.fractalfmm.api;

  exports org.fractalfmm.io.write to
      org.fractalfmm.cli;
}
