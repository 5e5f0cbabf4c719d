package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The archive and the Spark job JAR carry the licence text of every library in them. */
final class LicencesIT {
  private static final String NAME = "fractal-fmm-" + Checkout.VERSION;
  private static final Path LIB = Checkout.ROOT.resolve("fmm-cli/target/lib");

  /** By how THIRD-PARTY.md starts to name a licence, words from the body of its text. */
  private static final Map<String, String> TEXTS =
      Map.of(
          "GNU Lesser", "Version 2.1, February 1999",
          "Apache-2.0", "TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION",
          "MIT", "Permission is hereby granted",
          "Public domain", "");

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.of()) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static List<String> entries(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.stream().map(entry -> entry.getName()).toList();
    }
  }

  private static void assertLicensed(Path jar, Path home) throws IOException {
    String name = jar.getFileName().toString().replaceAll("-\\d.*", "");
    if (name.startsWith("fmm-")) {
      assertThat(entries(jar)).as(name).contains("META-INF/LICENSE");
      return;
    }
    String licence =
        Files.readAllLines(home.resolve("THIRD-PARTY.md")).stream()
            .filter(line -> line.startsWith("|") && line.contains("`" + name + "`"))
            .map(line -> line.split("\\|", -1)[3].strip())
            .findAny()
            .orElseThrow(() -> new AssertionError("THIRD-PARTY.md lacks " + name));
    List<Path> texts = new ArrayList<>(files(home.resolve("licenses").resolve(name)));
    assertThat(texts.stream().map(text -> "META-INF/" + text.getFileName()))
        .as(name)
        .containsAll(
            entries(jar).stream()
                .filter(entry -> entry.matches("META-INF/(LICENSE|NOTICE)[^/]*"))
                .toList());
    if (licence.equals("Apache-2.0")) {
      texts.add(home.resolve("LICENSE"));
    }
    StringBuilder all = new StringBuilder();
    for (Path text : texts) {
      all.append(Files.readString(text));
    }
    String known = TEXTS.keySet().stream().filter(licence::startsWith).findAny().orElseThrow();
    assertThat(all).as(name).contains(TEXTS.get(known));
  }

  @Test
  void theArchiveHasThem() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(Checkout.ROOT.resolve("distribution/target/" + NAME + ".zip"))) {
      List<String> jars =
          files(zip.getPath(NAME, "lib")).stream()
              .map(jar -> jar.getFileName().toString())
              .toList();
      assertThat(jars)
          .anyMatch(jar -> jar.startsWith("jfreechart"))
          .noneMatch(jar -> jar.matches(".*(spark|sources|javadoc).*"));
      for (String jar : jars) {
        assertLicensed(LIB.resolve(jar), zip.getPath(NAME));
      }
    }
  }

  @Test
  void theJobJarHasThem() throws IOException {
    Path job = Checkout.ROOT.resolve("fmm-spark/target/fmm-spark-job.jar");
    Set<String> packages = packages(job);
    packages.removeIf(name -> name.startsWith("org/fractalfmm/spark"));
    try (FileSystem zip = FileSystems.newFileSystem(job)) {
      for (Path jar : files(LIB)) {
        if (packages.removeAll(packages(jar))) {
          assertLicensed(jar, zip.getPath("META-INF"));
        }
      }
    }
    assertThat(packages).as("packages of libraries that the archive lacks").isEmpty();
  }

  /** The packages of a JAR's classes, by their names before any were shaded or given a version. */
  private static Set<String> packages(Path jar) throws IOException {
    return entries(jar).stream()
        .filter(
            entry ->
                entry.endsWith(".class") && entry.contains("/") && !entry.startsWith("META-INF"))
        .map(
            entry ->
                entry
                    .replaceFirst("^org/fractalfmm/shaded/", "com/")
                    .replaceFirst("(/v\\d+_.*)?/[^/]*$", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
