package org.fractalfmm.engine.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;

/** Tells a file from a generator's spec, and finds the provider for it. */
public record SourceLookup(Registry<SourceProvider> providers) {
  public PointSet read(String source, SourceRequest request) throws IOException {
    Optional<SourceProvider> reader = readerOf(source);
    Optional<Path> file = pathOf(source);
    String name = source.split(":", 2)[0].strip();
    boolean generated = generators().anyMatch(name::equals);
    if (reader.isPresent() && file.isPresent() && (!generated || Files.exists(file.get()))) {
      return create(reader.get(), new Spec(reader.get().name(), Map.of()))
          .read(request.withFile(file.get()));
    }
    if (generated) {
      return create(providers.named(name), Spec.parse(source)).read(request);
    }
    String endings =
        providers.all().stream()
            .flatMap(provider -> provider.extensions().stream())
            .sorted()
            .collect(Collectors.joining(", "));
    if (file.isPresent() && Files.exists(file.get())) {
      throw new BadInputException(
          "%s: the format follows from the name, which must end in one of %s"
              .formatted(source, endings));
    }
    throw new BadInputException(
        "\"%s\" is no file and no point source; choose from %s, or a file that ends in %s"
            .formatted(source, generators().collect(Collectors.joining(", ")), endings));
  }

  private Stream<String> generators() {
    return providers.all().stream()
        .filter(provider -> provider.extensions().isEmpty())
        .map(Provider::name);
  }

  private Optional<SourceProvider> readerOf(String source) {
    String name = source.toLowerCase(Locale.ROOT);
    SourceProvider best = null;
    int longest = 0;
    for (SourceProvider provider : providers.all()) {
      for (String extension : provider.extensions()) {
        if (name.endsWith(extension) && extension.length() > longest) {
          best = provider;
          longest = extension.length();
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static Optional<Path> pathOf(String source) {
    try {
      return Optional.of(Path.of(source));
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  private static PointSource create(SourceProvider provider, Spec spec) {
    return provider.create(Arguments.of(spec, provider.parameters()));
  }
}
