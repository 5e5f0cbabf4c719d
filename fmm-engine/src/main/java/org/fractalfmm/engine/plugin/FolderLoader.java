package org.fractalfmm.engine.plugin;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The one class loader of a folder, for its modules and its plain JARs alike, so that each kind can
 * depend on the other. The product comes first: a copy of fmm-api in the folder is never used.
 */
final class FolderLoader extends URLClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final List<Path> jars;
  private final Map<String, Class<?>> defined = new ConcurrentHashMap<>();

  FolderLoader(List<Path> jars) {
    super(
        jars.stream().map(FolderLoader::url).toArray(URL[]::new),
        FolderLoader.class.getClassLoader());
    this.jars = jars;
  }

  /** The JAR of a class that this loader has defined. */
  Optional<Path> jarOf(String className) {
    return Optional.ofNullable(defined.get(className))
        .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
        .flatMap(
            location ->
                jars.stream().filter(jar -> url(jar).toString().equals(location)).findAny());
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    Class<?> type = super.findClass(name);
    defined.put(name, type);
    return type;
  }

  /** How the JDK asks for a class of a named module. */
  @Override
  protected @Nullable Class<?> findClass(@Nullable String module, String name) {
    try {
      return findClass(name);
    } catch (ClassNotFoundException absent) {
      return null;
    }
  }

  /** How the JDK asks for a resource of a named module. */
  @Override
  protected @Nullable URL findResource(@Nullable String module, String name) {
    return findResource(name);
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
