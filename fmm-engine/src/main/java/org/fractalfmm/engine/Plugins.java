package org.fractalfmm.engine;

import java.io.IOException;
import java.util.ServiceLoader;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.engine.plan.Choice;
import org.fractalfmm.engine.plugin.Registry;
import org.fractalfmm.engine.plugin.SourceLookup;

/** The kernels, schemes, strategies and point sources that can be chosen by name. */
public final class Plugins {
  private final Registry<KernelProvider> kernels = registry("kernel", KernelProvider.class);
  private final Registry<SchemeProvider> schemes = registry("scheme", SchemeProvider.class);
  private final Registry<StrategyProvider> strategies =
      registry("strategy", StrategyProvider.class);
  private final Registry<SourceProvider> sources = registry("point source", SourceProvider.class);

  private Plugins() {}

  /** The providers on the module path or class path. */
  public static Plugins builtIn() {
    return new Plugins();
  }

  /** Makes the kernel that a spec names. */
  public Kernel kernel(String spec) {
    return choose(kernels, spec).value();
  }

  /** Reads a file, by the ending of its name, or generates the set that a spec names. */
  public PointSet read(String source, SourceRequest request) throws IOException {
    return new SourceLookup(sources).read(source, request);
  }

  Choice<Scheme> scheme(String spec) {
    return choose(schemes, spec);
  }

  Choice<Strategy> strategy(String spec) {
    return choose(strategies, spec);
  }

  private static <T, P extends Provider<T>> Choice<T> choose(Registry<P> registry, String text) {
    Spec spec = Spec.parse(text);
    P provider = registry.named(spec.name());
    return new Choice<>(spec.name(), provider.create(Arguments.of(spec, provider.parameters())));
  }

  private static <P extends Provider<?>> Registry<P> registry(String kind, Class<P> spi) {
    return new Registry<>(kind, ServiceLoader.load(spi, Plugins.class.getClassLoader()));
  }
}
