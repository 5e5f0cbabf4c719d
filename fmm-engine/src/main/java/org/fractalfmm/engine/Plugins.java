package org.fractalfmm.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fractalfmm.api.BadInputException;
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
import org.fractalfmm.engine.plugin.Blame;
import org.fractalfmm.engine.plugin.Found;
import org.fractalfmm.engine.plugin.PluginFolder;
import org.fractalfmm.engine.plugin.Registry;
import org.fractalfmm.engine.plugin.SourceLookup;

/** The kernels, schemes, strategies and point sources that can be chosen by name. */
public final class Plugins {
  private final List<PluginFolder> folders;
  private final Registry<KernelProvider> kernels;
  private final Registry<SchemeProvider> schemes;
  private final Registry<StrategyProvider> strategies;
  private final Registry<SourceProvider> sources;

  private Plugins(List<PluginFolder> folders) {
    this.folders = folders;
    kernels = new Registry<>("kernel", KernelProvider.class, folders);
    schemes = new Registry<>("scheme", SchemeProvider.class, folders);
    strategies = new Registry<>("strategy", StrategyProvider.class, folders);
    sources = new Registry<>("point source", SourceProvider.class, folders);
  }

  /** The providers on the module path or class path, and in the thread's context class loader. */
  public static Plugins builtIn() {
    return new Plugins(List.of());
  }

  /**
   * The built-in providers, and those in the JARs that lie directly in the given folders. The JARs
   * of one folder see each other and the product. Loading runs their code; keep the result.
   *
   * @throws BadInputException that names the JAR, if one cannot be loaded or a name is taken twice
   */
  public static Plugins load(List<Path> folders) {
    return new Plugins(PluginFolder.openAll(folders));
  }

  /** The providers of one SPI, such as {@code KernelProvider.class}, in order of name. */
  public <P extends Provider<?>> List<P> providers(Class<P> spi) {
    return found().stream()
        .map(Found::provider)
        .filter(spi::isInstance)
        .map(spi::cast)
        .distinct()
        .toList();
  }

  /** The JAR that a provider was loaded from; nothing for a built-in. */
  public Optional<Path> origin(Provider<?> provider) {
    return found().stream()
        .filter(found -> found.provider().equals(provider))
        .findFirst()
        .flatMap(Found::jar);
  }

  /**
   * Traces what a sum threw to the loaded JAR whose code threw it. Plugins run unwrapped, at full
   * speed, so their exceptions arrive as they are.
   *
   * @return an exception that names the JAR and the cause; nothing if no loaded JAR is at fault
   */
  public Optional<BadInputException> blame(Throwable failure) {
    return Blame.trace(failure, folders);
  }

  /** Makes the kernel that a spec names. */
  public Kernel kernel(String spec) {
    return chooseKernel(spec).value();
  }

  /**
   * Reads a file, by the ending of its name, or generates the set that a spec names. The source
   * {@code -} is a table on standard input.
   */
  public PointSet read(String source, SourceRequest request) throws IOException {
    return new SourceLookup(sources).read(source, request);
  }

  /**
   * The fractal dimension of the set that a spec names, where theory gives one. A file has none.
   */
  public OptionalDouble theoreticalDimension(String source, SourceRequest request) {
    return new SourceLookup(sources).theoreticalDimension(source, request);
  }

  Choice<Kernel> chooseKernel(String text) {
    Spec spec = Spec.parse(text);
    return choose(kernels, spec, spec.toString());
  }

  Choice<Scheme> scheme(String text) {
    Spec spec = Spec.parse(text);
    return choose(schemes, spec, spec.name());
  }

  Choice<Strategy> strategy(String text) {
    Spec spec = Spec.parse(text);
    return choose(strategies, spec, spec.name());
  }

  private static <T, P extends Provider<T>> Choice<T> choose(
      Registry<P> registry, Spec spec, String name) {
    Found<P> found = registry.named(spec.name());
    return new Choice<>(name, Found.create(found, spec), found.jar());
  }

  private List<Found<?>> found() {
    List<Found<?>> all = new ArrayList<>(kernels.all());
    all.addAll(schemes.all());
    all.addAll(strategies.all());
    all.addAll(sources.all());
    return all;
  }
}
