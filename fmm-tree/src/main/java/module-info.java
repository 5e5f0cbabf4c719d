import org.fractalfmm.api.strategy.StrategyProvider;
import org.jspecify.annotations.NullMarked;

/** The 2^d-tree, its interaction lists, and the built-in subdivision strategies. */
@NullMarked
module org.fractalfmm.tree {
  requires transitive org.fractalfmm.api;
  requires commons.math3;

  exports org.fractalfmm.tree to
      org.fractalfmm.engine,
      org.fractalfmm.studies;

  provides StrategyProvider with
      org.fractalfmm.tree.strategy.Auto,
      org.fractalfmm.tree.strategy.SingleThreshold,
      org.fractalfmm.tree.strategy.DoubleThreshold;
}
