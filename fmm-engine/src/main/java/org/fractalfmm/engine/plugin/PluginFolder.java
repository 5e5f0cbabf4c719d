package org.fractalfmm.engine.plugin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.source.SourceProvider;

/**
 * The JARs of one folder. Their providers are made here, one by one, since ServiceLoader does not
 * say which JAR a failure came from.
 */
public final class PluginFolder {
  /** Hidden files are macOS's and editors' litter. Sources list providers but have no classes. */
  private static final String JAR_NAME = "(?is)(?!\\.|.*-(sources|javadoc)\\.jar$).*\\.jar";

  private final List<PluginJar> jars;
  private final FolderLoader loader;

  private PluginFolder(List<Path> files) {
    jars = files.stream().map(PluginJar::read).toList();
    loader = new FolderLoader(files);
    FolderLayer.define(jars, loader);
  }

  /** Opens each folder once, however often and by whatever path it is named. */
  public static List<PluginFolder> openAll(List<Path> folders) {
    Set<Path> seen = new HashSet<>();
    List<PluginFolder> opened = new ArrayList<>();
    try {
      folders.forEach(folder -> openIfNew(folder, seen, opened));
    } catch (RuntimeException refusal) {
      opened.forEach(PluginFolder::close);
      throw refusal;
    }
    return opened;
  }

  private static void openIfNew(Path folder, Set<Path> seen, List<PluginFolder> opened) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "the plugin folder %s %s; name the folder that holds the JARs"
              .formatted(folder, Files.exists(folder) ? "is a file" : "does not exist"));
    }
    try (Stream<Path> files = Files.list(folder)) {
      if (seen.add(folder.toRealPath())) {
        opened.add(new PluginFolder(files.filter(PluginFolder::isJar).sorted().toList()));
      }
    } catch (IOException unreadable) {
      throw new BadInputException(
          "the plugin folder %s cannot be read: %s".formatted(folder, unreadable), unreadable);
    }
  }

  /** Releases the JARs' files. Classes that are not loaded yet can then no longer be. */
  public void close() {
    try {
      loader.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The providers of one SPI, but for those in copies of the product's own JARs. */
  <P extends Provider<?>> List<FoundProvider<P>> providers(Class<P> spi, Set<Class<?>> builtIn) {
    List<FoundProvider<P>> found = new ArrayList<>();
    Map<String, Path> declared = new HashMap<>();
    for (PluginJar jar : jars) {
      for (String name : jar.providers(spi)) {
        String doing = "loading " + name;
        Class<?> type = Blame.guard(jar.file(), doing, () -> loader.loadClass(name));
        if (builtIn.contains(type)) {
          continue;
        }
        P provider = Blame.guard(jar.file(), doing, () -> instantiate(type, spi));
        Path earlier = declared.put(name, jar.file());
        if (earlier != null) {
          throw new BadInputException(
              "%s and %s both have the class %s, a duplicate provider of \"%s\"; remove one JAR, or rename its class"
                  .formatted(earlier, jar.file(), name, provider.name()));
        }
        found.add(new FoundProvider<>(provider, Optional.of(jar.file())));
      }
    }
    return found;
  }

  Optional<Path> jarOf(String className) {
    return loader.jarOf(className);
  }

  private static boolean isJar(Path file) {
    return file.getFileName().toString().matches(JAR_NAME) && !Files.isDirectory(file);
  }

  private static <P extends Provider<?>> P instantiate(Class<?> type, Class<P> spi)
      throws ReflectiveOperationException {
    P provider = spi.cast(construct(type));
    // What is asked of every provider at every start has to fail here, where the JAR is known.
    String name = provider.name();
    if (name == null || !name.matches("[^\\s:]+")) {
      throw new BadInputException(
          "its name is \"%s\"; use lower-case letters, digits and hyphens".formatted(name));
    }
    Objects.requireNonNull(provider.description(), "description returned null");
    Objects.requireNonNull(provider.parameters(), "parameters returned null");
    if (provider instanceof SourceProvider source) {
      Objects.requireNonNull(source.extensions(), "extensions returned null");
    }
    return provider;
  }

  /** As ServiceLoader does: by a static provider(), else by the constructor. */
  private static Object construct(Class<?> type) throws ReflectiveOperationException {
    for (Method method : type.getMethods()) {
      if (method.getName().equals("provider")
          && method.getParameterCount() == 0
          && Modifier.isStatic(method.getModifiers())) {
        return method.invoke(null);
      }
    }
    try {
      return type.getConstructor().newInstance();
    } catch (NoSuchMethodException | IllegalAccessException hidden) {
      throw new BadInputException(
          "it must be a public class with a public constructor that takes no arguments", hidden);
    }
  }
}
