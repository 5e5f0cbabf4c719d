package org.fractalfmm.engine.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.fractalfmm.api.BadInputException;

/**
 * What a JAR declares, read without running any of it.
 *
 * @param module its module-info; nothing for a plain JAR
 * @param services the names of its provider classes, by the name of their SPI
 */
record PluginJar(Path file, Optional<ModuleDescriptor> module, Map<String, List<String>> services) {
  private static final String SERVICES = "META-INF/services/";
  private static final String API = "org.fractalfmm.api.";

  /** A class file's major version is its Java release plus this. */
  private static final int MAJOR_OFFSET = 44;

  static PluginJar read(Path file) {
    try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, Runtime.version())) {
      Map<String, List<String>> services = new HashMap<>();
      Optional<ModuleDescriptor> module = descriptor(file, jar);
      for (var provides : module.stream().flatMap(found -> found.provides().stream()).toList()) {
        if (provides.service().startsWith(API)) {
          services.put(provides.service(), new ArrayList<>(provides.providers()));
        }
      }
      for (JarEntry entry : jar.stream().toList()) {
        if (entry.getName().startsWith(SERVICES + API)) {
          String spi = entry.getName().substring(SERVICES.length());
          services.computeIfAbsent(spi, key -> new ArrayList<>()).addAll(names(jar, entry));
        }
      }
      for (String name : services.values().stream().flatMap(List::stream).toList()) {
        JarEntry entry = jar.getJarEntry(name.replace('.', '/') + ".class");
        if (entry != null) {
          requireRunnable(file, jar, entry);
        }
      }
      return new PluginJar(file, module, services);
    } catch (IOException | InvalidModuleDescriptorException broken) {
      throw new BadInputException(
          "%s is corrupt or is no JAR (%s); build or copy it again, or remove it"
              .formatted(file, broken),
          broken);
    }
  }

  /** The provider classes of one SPI, from module-info and META-INF/services together. */
  List<String> providers(Class<?> spi) {
    return services.getOrDefault(spi.getName(), List.of()).stream().distinct().toList();
  }

  private static Optional<ModuleDescriptor> descriptor(Path file, JarFile jar) throws IOException {
    JarEntry entry = jar.getJarEntry("module-info.class");
    if (entry == null) {
      return Optional.empty();
    }
    requireRunnable(file, jar, entry);
    try (InputStream in = jar.getInputStream(entry)) {
      return Optional.of(ModuleDescriptor.read(in));
    }
  }

  private static List<String> names(JarFile jar, JarEntry entry) throws IOException {
    try (InputStream in = jar.getInputStream(entry)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.replaceAll("\uFEFF|#.*", "").strip())
          .filter(name -> !name.isEmpty())
          .toList();
    }
  }

  private static void requireRunnable(Path file, JarFile jar, JarEntry entry) throws IOException {
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      if (in.readInt() != 0xCAFEBABE) {
        throw new IOException(entry.getName() + " is no class file");
      }
      int release = (in.readInt() & 0xFFFF) - MAJOR_OFFSET;
      int running = Runtime.version().feature();
      if (release > running) {
        throw new BadInputException(
            "%s is built for Java %s, which is newer than this Java %s; run on a newer JDK, or compile it with --release 17"
                .formatted(file, release, running));
      }
    }
  }
}
