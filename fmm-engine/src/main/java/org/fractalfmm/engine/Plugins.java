package org.fractalfmm.engine;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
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
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.plugin.Blame;
import org.fractalfmm.engine.plugin.EngineModule;
import org.fractalfmm.engine.plugin.FoundProvider;
import org.fractalfmm.engine.plugin.PluginFolder;
import org.fractalfmm.engine.plugin.Registry;
import org.fractalfmm.engine.plugin.SourceLookup;
import org.fractalfmm.engine.settings.ChosenPlugin;

/**
 * The kernels, schemes, strategies and point sources that can be chosen by name.
 *
 * <pre>{@code
 * try (Plugins plugins = Plugins.load(List.of(Path.of("jars")))) {
 *   double[] u = Fmm.kernel("my-kernel:length=2", plugins).plan(points).apply(charges);
 * }
 * }</pre>
 */
public final class Plugins implements AutoCloseable {
  /** The built-ins of the engine's own class loader, which live as long as this class does. */
  private static final Supplier<Plugins> OWN = Suppliers.memoize(() -> new Plugins(List.of()));

  private final List<PluginFolder> folders;
  private final Registry<KernelProvider> kernels;
  private final Registry<SchemeProvider> schemes;
  private final Registry<StrategyProvider> strategies;
  private final Registry<SourceProvider> sources;

  /** Made on first use, as listing plugins or reading a file does not need Guice to start. */
  private final Supplier<Planner> planner = Suppliers.memoize(() -> EngineModule.planner());

  private Plugins(List<PluginFolder> folders) {
    this.folders = folders;
    kernels = new Registry<>("kernel", KernelProvider.class, folders);
    schemes = new Registry<>("scheme", SchemeProvider.class, folders);
    strategies = new Registry<>("strategy", StrategyProvider.class, folders);
    sources = new Registry<>("point source", SourceProvider.class, folders);
  }

  /**
   * Finds the providers on the module path or class path, and in the thread's context class loader.
   *
   * @return those providers, which need no closing
   * @throws BadInputException if one cannot be loaded, or a name is taken twice
   */
  public static Plugins builtIn() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    boolean own = context == null || context.equals(Plugins.class.getClassLoader());
    return own ? OWN.get() : new Plugins(List.of());
  }

  /**
   * Loads the JARs that lie directly in some folders, beside the built-in providers. The JARs of
   * one folder see each other and the product. Loading runs their code, so keep the result.
   *
   * @param folders the folders of JARs
   * @return all the providers; {@link #close} releases the JARs
   * @throws BadInputException that names the JAR, if one cannot be loaded or a name is taken twice
   */
  public static Plugins load(List<Path> folders) {
    List<PluginFolder> opened = PluginFolder.openAll(folders);
    try {
      return new Plugins(opened);
    } catch (RuntimeException refusal) {
      opened.forEach(PluginFolder::close);
      throw refusal;
    }
  }

  /**
   * Lists the providers of one SPI.
   *
   * @param spi such as {@code KernelProvider.class}
   * @param <P> that SPI
   * @return its providers, in order of name
   */
  public <P extends Provider<?>> List<P> providers(Class<P> spi) {
    return found()
        .map(FoundProvider::provider)
        .filter(spi::isInstance)
        .map(spi::cast)
        .distinct()
        .toList();
  }

  /**
   * Tells where a provider came from.
   *
   * @param provider one of {@link #providers}
   * @return the JAR that it was loaded from; nothing for a built-in
   */
  public Optional<Path> origin(Provider<?> provider) {
    return found()
        .filter(found -> found.provider().equals(provider))
        .findFirst()
        .flatMap(FoundProvider::jar);
  }

  /**
   * Tells of the built-ins that are hidden. A plugin keeps its name when a later release adds a
   * built-in of that name.
   *
   * @return a sentence for each such name
   */
  public List<String> notes() {
    return registries().flatMap(registry -> registry.notes().stream()).toList();
  }

  /**
   * Traces what a sum threw to the loaded JAR whose code threw it. Plugins run unwrapped, at full
   * speed, so their exceptions arrive as they are.
   *
   * @param failure what was thrown
   * @return an exception that names the JAR and the cause; nothing if no loaded JAR is at fault
   */
  public Optional<BadInputException> blame(Throwable failure) {
    return Blame.trace(failure, folders);
  }

  /**
   * Makes a kernel.
   *
   * @param spec its name and parameters, such as "yukawa:kappa=2"
   * @return the kernel
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Kernel kernel(String spec) {
    return chooseKernel(spec).value();
  }

  /**
   * Makes a low-rank scheme, as for one of your own to build on.
   *
   * @param spec its name and parameters, such as "chebyshev"
   * @return the scheme
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Scheme scheme(String spec) {
    return chooseScheme(spec).value();
  }

  /**
   * Reads a file, by the ending of its name, or generates a set of points.
   *
   * @param source a path, a spec such as "plummer:n=1000", or {@code -} for a table on standard
   *     input
   * @param request which columns and charges are wanted
   * @return the points with their charges
   * @throws BadInputException if the source is unknown, malformed or ambiguous
   * @throws IOException if reading fails
   */
  public PointSet read(String source, SourceRequest request) throws IOException {
    return new SourceLookup(sources).read(source, request);
  }

  /**
   * Gives the fractal dimension of a generated set.
   *
   * @param source as for {@link #read}
   * @param request likewise
   * @return the dimension, where theory gives one; nothing for a file
   * @throws BadInputException if a parameter of the spec is not valid
   */
  public OptionalDouble theoreticalDimension(String source, SourceRequest request) {
    return new SourceLookup(sources).theoreticalDimension(source, request);
  }

  /**
   * Releases the JARs that {@link #load} opened, so that they can be replaced and their classes
   * unloaded. What was made from them must not be used afterwards.
   */
  @Override
  public void close() {
    folders.forEach(PluginFolder::close);
  }

  Planner planner() {
    return planner.get();
  }

  ChosenPlugin<Kernel> chooseKernel(String text) {
    Spec spec = Spec.parse(text);
    return choose(kernels, spec, spec.toString());
  }

  ChosenPlugin<Scheme> chooseScheme(String text) {
    Spec spec = Spec.parse(text);
    return choose(schemes, spec, spec.name());
  }

  ChosenPlugin<Strategy> chooseStrategy(String text) {
    Spec spec = Spec.parse(text);
    return choose(strategies, spec, spec.name());
  }

  private static <T, P extends Provider<T>> ChosenPlugin<T> choose(
      Registry<P> registry, Spec spec, String name) {
    FoundProvider<P> found = registry.named(spec.name());
    return new ChosenPlugin<>(name, FoundProvider.create(found, spec), found.jar());
  }

  private Stream<Registry<?>> registries() {
    return Stream.of(kernels, schemes, strategies, sources);
  }

  private Stream<FoundProvider<?>> found() {
    return registries().flatMap(registry -> registry.all().stream());
  }
}
