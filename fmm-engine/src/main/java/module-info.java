import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.jspecify.annotations.NullMarked;

/** The library's entry point, {@link org.fractalfmm.engine.Fmm}, and the method behind it. */
@NullMarked
module org.fractalfmm.engine {
  requires transitive org.fractalfmm.api;
  requires transitive commons.math3;
  requires org.fractalfmm.numerics;
  requires org.fractalfmm.tree;
  requires com.google.guice;
  requires com.google.common;
  requires jakarta.inject;

  exports org.fractalfmm.engine;
  exports org.fractalfmm.engine.contract;
  exports org.fractalfmm.engine.inspect to
      org.fractalfmm.cli;

  uses KernelProvider;
  uses SchemeProvider;
  uses SourceProvider;
  uses StrategyProvider;
}
