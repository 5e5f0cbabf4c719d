package org.fractalfmm.engine.plugin;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    Optional<SourceProvider> reader =
        readerOf(source).or(() -> isStream(source) ? readerOf(".csv") : Optional.empty());
    Optional<Path> file = pathOf(source);
    String name = source.split(":", 2)[0].strip();
    boolean generated = generators().anyMatch(name::equals);
    if (reader.isPresent() && file.isPresent() && (!generated || Files.exists(file.get()))) {
      return read(new Spec(reader.get().name(), Map.of()), request.withFile(file.get()));
    }
    if (generated) {
      return read(Spec.parse(source), request);
    }
    String endings =
        all().stream()
            .flatMap(provider -> provider.extensions().stream())
            .filter(extension -> !extension.endsWith(".gz"))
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

  public OptionalDouble theoreticalDimension(String source, SourceRequest request) {
    String name = source.split(":", 2)[0].strip();
    boolean file = readerOf(source).isPresent() && pathOf(source).filter(Files::exists).isPresent();
    if (file || generators().noneMatch(name::equals)) {
      return OptionalDouble.empty();
    }
    return FoundProvider.create(providers.named(name), Spec.parse(source))
        .theoreticalDimension(request);
  }

  /** Standard input and pipes have no extension, and are read as tables. */
  private static boolean isStream(String source) {
    return source.equals("-")
        || source.matches("/dev/(stdin|fd/\\d+)")
        || pathOf(source)
            .filter(path -> Files.exists(path) && !Files.isRegularFile(path))
            .filter(path -> !Files.isDirectory(path))
            .isPresent();
  }

  private Stream<String> generators() {
    return all().stream().filter(provider -> provider.extensions().isEmpty()).map(Provider::name);
  }

  /** An ending that the product took after its first release counts only if no other matches. */
  private Optional<SourceProvider> readerOf(String source) {
    return readerOf(source, false).or(() -> readerOf(source, true));
  }

  private Optional<SourceProvider> readerOf(String source, boolean yielding) {
    String name = source.toLowerCase(Locale.ROOT);
    SourceProvider best = null;
    int longest = 0;
    for (FoundProvider<SourceProvider> found : providers.all()) {
      for (String extension : found.provider().extensions()) {
        if (name.endsWith(extension)
            && extension.length() > longest
            && ReservedNames.yieldsEnding(found, extension) == yielding) {
          best = found.provider();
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

  private List<SourceProvider> all() {
    return providers.all().stream().map(FoundProvider::provider).toList();
  }

  private PointSet read(Spec spec, SourceRequest request) throws IOException {
    FoundProvider<SourceProvider> found = providers.named(spec.name());
    PointSource source = FoundProvider.create(found, spec);
    if (found.jar().isEmpty()) {
      return source.read(request);
    }
    String what = request.file().map(Path::toString).orElse(spec.toString());
    return Blame.guard(
        found.jar().get(), "reading " + what, () -> checked(source.read(request), request));
  }

  private static PointSet checked(PointSet set, SourceRequest request) {
    Objects.requireNonNull(set, "read returned null");
    long size = (long) set.points().size() * request.chargeSize();
    if (size > 0
        && (set.charges().isEmpty() || set.charges().stream().anyMatch(q -> q.length != size))) {
      throw new BadInputException("each right-hand side must have " + size + " numbers");
    }
    if (!set.charges().stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      throw new BadInputException("a charge is NaN or infinite");
    }
    return set;
  }
}
