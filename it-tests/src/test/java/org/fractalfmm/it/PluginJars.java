package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.fractalfmm.api.kernel.KernelProvider;

/** Compiles and packs third-party JARs, into a folder, with classes kept in a scratch one. */
record PluginJars(Path folder, Path scratch) {
  static final Path API = Checkout.ROOT.resolve("fmm-cli/target/lib/fmm-api-0.1.0.jar");

  static PluginJars in(Path root) throws IOException {
    return new PluginJars(Files.createDirectories(root.resolve("my plugins")), root);
  }

  /** A provider's source: the body of create, and any other members. */
  static String provider(String spi, String type, String name, String create, String members) {
    return """
    import org.fractalfmm.api.*; import org.fractalfmm.api.kernel.*;
    import org.fractalfmm.api.source.*; import org.fractalfmm.api.strategy.*;
    public class %s implements %sProvider {
      public String name() { return "%s"; }
      public String description() { return "a test"; }
      public %s create(Arguments arguments) { %s }
      %s
    }
    """
        .formatted(type, spi.replaceAll("Radial|Point", ""), name, spi, create, members);
  }

  static String kernel(String type, String name, String formula) {
    return provider("RadialKernel", type, name, "return r -> " + formula + ";", "");
  }

  /** A plain JAR with one kernel in the default package. */
  Path kernelJar(String file, String source) throws IOException {
    return pack(file, declare(compile(List.of(), source), KernelProvider.class, typeOf(source)));
  }

  /** Compiles against fmm-api and the given JARs; as a module, if the first source is one. */
  Path compile(List<Path> needs, String... sources) throws IOException {
    Path classes = Files.createTempDirectory(scratch, "classes");
    Path texts = Files.createTempDirectory(scratch, "sources");
    List<String> path = new ArrayList<>(List.of(API.toString()));
    path.add(API.resolveSibling("jspecify-1.0.1.jar").toString());
    needs.forEach(jar -> path.add(jar.toString()));
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", classes.toString()));
    arguments.addAll(
        List.of(sources[0].startsWith("module") ? "-p" : "-cp", String.join(":", path)));
    for (String source : sources) {
      arguments.add(Files.writeString(texts.resolve(typeOf(source) + ".java"), source).toString());
    }
    run("javac", arguments.toArray(String[]::new));
    return classes;
  }

  static Path declare(Path classes, Class<?> spi, String provider) throws IOException {
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve(spi.getName()), "\uFEFF" + provider + " # mine\r\n");
    return classes;
  }

  Path pack(String file, Path classes) {
    Path jar = folder.resolve(file);
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static String typeOf(String source) {
    Matcher type = Pattern.compile("public class (\\w+)").matcher(source);
    return type.find() ? type.group(1) : "module-info";
  }

  private static void run(String tool, String... arguments) {
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    int status = ToolProvider.findFirst(tool).orElseThrow().run(out, out, arguments);
    assertThat(status).as("%s", log).isZero();
  }
}
