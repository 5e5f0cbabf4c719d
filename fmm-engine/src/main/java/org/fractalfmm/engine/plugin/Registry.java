package org.fractalfmm.engine.plugin;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Provider;

/** The providers of one SPI, by name. */
public final class Registry<P extends Provider<?>> {
  private final String kind;
  private final Map<String, Found<P>> providers = new TreeMap<>();

  /**
   * Finds the built-in providers and those in the folders.
   *
   * @param kind what users call this kind of plugin, such as "kernel"
   */
  public Registry(String kind, Class<P> spi, List<PluginFolder> folders) {
    this.kind = kind;
    Set<Class<?>> builtIn = new HashSet<>();
    ClassLoader own = Registry.class.getClassLoader();
    addBuiltIn(ServiceLoader.load(spi, own), builtIn);
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    if (context != null && !context.equals(own) && sees(context, spi)) {
      addBuiltIn(ServiceLoader.load(spi, context), builtIn);
    }
    for (PluginFolder folder : folders) {
      folder.providers(spi, builtIn).forEach(this::add);
    }
  }

  public Collection<Found<P>> all() {
    return providers.values();
  }

  public Found<P> named(String name) {
    Found<P> found = providers.get(name);
    if (found == null) {
      throw new BadInputException(
          "there is no %s \"%s\"; choose from %s"
              .formatted(kind, name, String.join(", ", providers.keySet())));
    }
    return found;
  }

  /** A loader with another copy of the SPI has providers that this engine cannot use. */
  private static boolean sees(ClassLoader loader, Class<?> spi) {
    try {
      return loader.loadClass(spi.getName()).equals(spi);
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private void addBuiltIn(ServiceLoader<P> services, Set<Class<?>> seen) {
    try {
      for (P provider : services) {
        if (seen.add(provider.getClass())) {
          add(new Found<>(provider, Optional.empty()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError broken) {
      String cause = broken.getCause() == null ? "" : ": " + broken.getCause();
      throw new BadInputException(
          "a %s on the class path or module path cannot be loaded: %s%s"
              .formatted(kind, broken.getMessage(), cause),
          broken);
    }
  }

  private void add(Found<P> found) {
    String name = found.provider().name();
    Found<P> earlier = providers.put(name, found);
    if (earlier != null) {
      throw new BadInputException(
          "two providers claim the %s name \"%s\": %s and %s; remove or rename one"
              .formatted(kind, name, earlier.describe(), found.describe()));
    }
  }
}
