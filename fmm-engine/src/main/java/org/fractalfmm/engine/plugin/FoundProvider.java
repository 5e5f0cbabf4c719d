package org.fractalfmm.engine.plugin;

import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.Spec;

/**
 * A provider with its origin.
 *
 * @param jar in a plugin folder; nothing for a provider on the module path or class path
 */
public record FoundProvider<P extends Provider<?>>(P provider, Optional<Path> jar) {
  /** Makes a provider's product from a spec's arguments. */
  public static <T, P extends Provider<T>> T create(FoundProvider<P> found, Spec spec) {
    P provider = found.provider();
    Arguments arguments = Arguments.of(spec, provider.parameters());
    if (found.jar().isEmpty()) {
      return provider.create(arguments);
    }
    return Blame.guard(
        found.jar().get(),
        "creating " + spec,
        () -> Objects.requireNonNull(provider.create(arguments), "create returned null"));
  }

  /** Whether it ships with the product. A user's provider may lie on the class path too. */
  boolean isProducts() {
    return jar.isEmpty() && provider.getClass().getName().startsWith("org.fractalfmm.");
  }

  /** The provider's class and where it is. */
  String describe() {
    Class<?> type = provider.getClass();
    CodeSource source = type.getProtectionDomain().getCodeSource();
    String builtIn = source == null ? "the product" : String.valueOf(source.getLocation());
    return type.getName() + " in " + jar.map(Path::toString).orElse(builtIn);
  }
}
