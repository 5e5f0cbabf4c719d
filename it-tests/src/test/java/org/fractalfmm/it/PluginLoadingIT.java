package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fractalfmm.it.PluginJars.declare;
import static org.fractalfmm.it.PluginJars.kernel;
import static org.fractalfmm.it.PluginJars.provider;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Folders of JARs. The library runs here on the class path, the launcher on the module path. */
final class PluginLoadingIT {
  @TempDir Path root;
  private PluginJars jars;

  @BeforeEach
  void makeFolder() throws IOException {
    jars = PluginJars.in(root);
  }

  private Plugins load() {
    return Plugins.load(List.of(jars.folder(), jars.folder().resolve(".")));
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(this::load)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(words);
  }

  /** A module whose kernel is a constant, and whose formula tells what module it ended up in. */
  private void module(String name, String pack, String constant, String requires, Path... needs)
      throws IOException {
    String descriptor =
        "module %s { requires org.fractalfmm.api; %s provides %s with %s.%s; }"
            .formatted(name, requires, KernelProvider.class.getName(), pack, name);
    String formula =
        "public String formula() { return \"in \" + getClass().getModule().getName(); }";
    String source =
        provider(
            "RadialKernel",
            name,
            name,
            "double k = " + constant + "; return r -> k;",
            formula + "{ double early = " + constant + "; }");
    jars.pack(
        name + ".jar", jars.compile(List.of(needs), descriptor, "package " + pack + ";" + source));
  }

  private Path library(String file, String pack, int value) throws IOException {
    String source = "package %s; public class C { public static double k() { return %s; } }";
    return jars.pack(file, jars.compile(List.of(), source.formatted(pack, value)));
  }

  @Test
  void modularAndPlainJarsLoadWithTheirDependencies() throws Exception {
    Path automatic = library("auto-lib-1.0.jar", "auto", 2);
    module("modular", "one", "auto.C.k()", "requires auto.lib; requires java.net.http;", automatic);
    Path awkward = library("1 native #lib (2).jar", "odd", 3);
    Path classes = jars.compile(List.of(awkward), kernel("Plain", "plain", "odd.C.k()"));
    jars.pack("my-new-kernel 100%.JAR", declare(classes, KernelProvider.class, "Plain"));
    for (String copy : List.of("fmm-api-0.1.0.jar", "fmm-kernels-0.1.0.jar")) {
      Files.copy(PluginJars.API.resolveSibling(copy), jars.folder().resolve(copy));
    }
    Files.writeString(jars.folder().resolve("._modular.jar"), "litter");

    Plugins plugins = load();
    assertThat(((RadialKernel) plugins.kernel("modular")).value(1)).isEqualTo(2);
    assertThat(((RadialKernel) plugins.kernel("plain")).value(1)).isEqualTo(3);
    assertThat(Launch.fmm(root, "plugins", "--plugins", "my plugins").succeeded().out())
        .contains("modular (my plugins/modular.jar)", "K = in modular", "laplace (built in)")
        .contains("plain (my plugins/my-new-kernel 100%.JAR)");

    Files.delete(automatic);
    Launch missing = Launch.fmm(root, "plugins", "--plugins", "my plugins");
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err()).singleElement().asString().contains("modular.jar", "auto.lib");
    assertRefused("modular.jar", "auto.C");
  }

  @Test
  void modulesMayShareAPackage() throws Exception {
    module("first", "shared", "1", "");
    module("second", "shared", "2", "");
    assertThat(Launch.fmm(root, "plugins", "--plugins", "my plugins").succeeded().out())
        .contains("first.jar", "second.jar");
  }

  @Test
  void onlyTheInstallationsFolderLoadsUnasked() throws Exception {
    Path home =
        Files.createDirectories(root.resolve("my home/fmm-cli/src/main")).resolve("../../..");
    Files.copy(Launch.LAUNCHER, home.resolve("fmm"), StandardCopyOption.COPY_ATTRIBUTES);
    for (String pom : List.of("pom.xml", "fmm-cli/pom.xml")) {
      assertThat(Files.createFile(home.resolve(pom)).toFile().setLastModified(0)).isTrue();
    }
    assertThat(home.resolve("fmm-cli/src/main").toFile().setLastModified(0)).isTrue();
    Files.createSymbolicLink(
        home.resolve("fmm-cli/target"), Checkout.ROOT.resolve("fmm-cli/target"));
    Files.createSymbolicLink(home.resolve("distribution"), Checkout.ROOT.resolve("distribution"));
    jars.kernelJar("installed.jar", kernel("A", "installed", "1"));
    Files.move(jars.folder(), home.resolve("plugins"));
    Files.writeString(Files.createDirectory(root.resolve("plugins")).resolve("bad.jar"), "no JAR");
    Launch run = Launch.of(home.resolve("fmm"), root, Map.of(), "plugins");
    assertThat(run.succeeded().out()).contains("my home/plugins/installed.jar");
  }

  @Test
  void builtInsIncludeTheContextClassLoader() throws IOException {
    Path classes = jars.compile(List.of(), kernel("A", "shipped", "7"));
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(KernelProvider.class.getName()), "A");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      assertThat(((RadialKernel) Plugins.builtIn().kernel("shipped")).value(1)).isEqualTo(7);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void closingReleasesTheJars() throws IOException {
    jars.kernelJar("a.jar", kernel("A", "closable", "1"));
    ClassLoader loader;
    try (Plugins plugins = load()) {
      loader = plugins.kernel("closable").getClass().getClassLoader();
      assertThat(loader.getResource("A.class")).isNotNull();
    }
    assertThat(loader.getResource("A.class")).isNull();
  }

  /** A provider in the product's packages, on the class path, stands for a later built-in. */
  @Test
  void aUsersPluginKeepsItsNameAndItsEndingFromALaterBuiltIn() throws Exception {
    String ending =
        "public java.util.List<String> extensions() { return java.util.List.of(\".new\"); }";
    String reader =
        "return request -> PointSet.of(Points.of(new double[%s]), java.util.List.of());";
    String later = "package org.fractalfmm.later;";
    Path product =
        jars.compile(
            List.of(),
            later + kernel("Kernel2", "newcomer", "1"),
            later + provider("PointSource", "Reader2", "a-reader", reader.formatted(1), ending));
    Path services = Files.createDirectories(product.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(KernelProvider.class.getName()), "org.fractalfmm.later.Kernel2");
    Files.writeString(
        services.resolve(SourceProvider.class.getName()), "org.fractalfmm.later.Reader2");
    SourceRequest request = SourceRequest.defaults().withoutCharges();
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (var loader = new URLClassLoader(new URL[] {product.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      assertThat(((RadialKernel) load().kernel("newcomer")).value(1)).isEqualTo(1);
      assertThat(load().read("points.new", request).points().size()).isEqualTo(1);
      assertThat(load().notes()).isEmpty();

      jars.kernelJar("mine.jar", kernel("Mine", "newcomer", "2"));
      Path mine =
          jars.compile(
              List.of(), provider("PointSource", "Z", "z-reader", reader.formatted(2), ending));
      jars.pack("reader.jar", declare(mine, SourceProvider.class, "Z"));
      assertThat(((RadialKernel) load().kernel("newcomer")).value(1)).isEqualTo(2);
      assertThat(load().read("points.new", request).points().size()).isEqualTo(2);
      assertThat(load().notes()).singleElement().asString().contains("newcomer", "mine.jar");

      jars.kernelJar("other.jar", kernel("Other", "newcomer", "3"));
      assertRefused("mine.jar", "other.jar", "newcomer");
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void duplicatesNameBothJars() throws IOException {
    Path first = jars.kernelJar("a.jar", kernel("A", "twice", "1"));
    Path copy = Files.copy(first, jars.folder().resolve("a-copy.jar"));
    assertRefused("a.jar", "a-copy.jar", "twice");
    Files.delete(copy);
    jars.kernelJar("b.jar", kernel("B", "twice", "1"));
    assertRefused("a.jar", "b.jar", "twice");
    jars.kernelJar("b.jar", kernel("B", "laplace", "1"));
    assertRefused("b.jar", "fmm-kernels", "laplace");
  }

  @Test
  void aBrokenJarIsNamedWithTheCause() throws IOException {
    Files.writeString(jars.folder().resolve("bad.jar"), "no JAR");
    assertRefused("bad.jar", "corrupt");
    Files.delete(jars.folder().resolve("bad.jar"));

    Path classes =
        declare(jars.compile(List.of(), kernel("A", "a", "1")), KernelProvider.class, "A");
    byte[] bytes = Files.readAllBytes(classes.resolve("A.class"));
    bytes[7] = 44 + 80;
    Files.write(classes.resolve("A.class"), bytes);
    jars.pack("bad.jar", classes);
    assertRefused("bad.jar", "Java 80");

    jars.pack("bad.jar", declare(classes, KernelProvider.class, "Misspelt"));
    assertRefused("bad.jar", "Misspelt");

    String throwing = "public A() { throw new IllegalStateException(\"no licence\"); }";
    jars.kernelJar("bad.jar", provider("Kernel", "A", "a", "return null;", throwing));
    assertRefused("bad.jar", "no licence");
  }
}
