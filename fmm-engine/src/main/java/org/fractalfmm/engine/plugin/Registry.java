package org.fractalfmm.engine.plugin;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Provider;

/** The providers of one SPI, by name. */
public final class Registry<P extends Provider<?>> {
  private final String kind;
  private final Map<String, P> providers = new TreeMap<>();

  /** Takes what users call this kind of plugin, such as "kernel". */
  public Registry(String kind, Iterable<P> found) {
    this.kind = kind;
    for (P provider : found) {
      P earlier = providers.put(provider.name(), provider);
      if (earlier != null) {
        throw new BadInputException(
            "two providers claim the %s name \"%s\": %s and %s"
                .formatted(
                    kind,
                    provider.name(),
                    earlier.getClass().getName(),
                    provider.getClass().getName()));
      }
    }
  }

  public Collection<P> all() {
    return providers.values();
  }

  public P named(String name) {
    P provider = providers.get(name);
    if (provider == null) {
      throw new BadInputException(
          "there is no %s \"%s\"; choose from %s"
              .formatted(kind, name, String.join(", ", providers.keySet())));
    }
    return provider;
  }
}
