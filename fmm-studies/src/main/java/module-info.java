import org.jspecify.annotations.NullMarked;

/** The paper's experiments, and its cost in cycles. */
@NullMarked
module org.fractalfmm.studies {
  requires org.fractalfmm.engine;
  requires org.fractalfmm.tree;

  exports org.fractalfmm.studies to
      org.fractalfmm.cli;
}
