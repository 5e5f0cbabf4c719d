package org.fractalfmm.engine.plugin;

import java.util.ArrayList;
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
  private final Map<String, FoundProvider<P>> providers = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<FoundProvider<P>> yielding = new ArrayList<>();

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
    yielding.forEach(this::addUnlessTaken);
  }

  /** A line for each built-in that a user's plugin has replaced. */
  public List<String> notes() {
    return notes;
  }

  public Collection<FoundProvider<P>> all() {
    return providers.values();
  }

  public FoundProvider<P> named(String name) {
    FoundProvider<P> found = providers.get(name);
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
          FoundProvider<P> found = new FoundProvider<>(provider, Optional.empty());
          if (ReservedNames.yieldsName(kind, found)) {
            yielding.add(found);
          } else {
            add(found);
          }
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

  private void addUnlessTaken(FoundProvider<P> builtIn) {
    String name = builtIn.provider().name();
    FoundProvider<P> users = providers.get(name);
    if (users == null || users.isProducts()) {
      add(builtIn);
    } else {
      notes.add(
          "the %s \"%s\" is %s, not the built-in of that name; remove or rename it to use the built-in"
              .formatted(kind, name, users.describe()));
    }
  }

  private void add(FoundProvider<P> found) {
    String name = found.provider().name();
    FoundProvider<P> earlier = providers.put(name, found);
    if (earlier != null) {
      throw new BadInputException(
          "two providers claim the %s name \"%s\": %s and %s; remove or rename one"
              .formatted(kind, name, earlier.describe(), found.describe()));
    }
  }
}
