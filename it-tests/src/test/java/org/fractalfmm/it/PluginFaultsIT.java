package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fractalfmm.it.PluginJars.declare;
import static org.fractalfmm.it.PluginJars.kernel;
import static org.fractalfmm.it.PluginJars.provider;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A plugin that loads but then fails: one message that names its JAR, and exit status 2. */
final class PluginFaultsIT {
  private static final String THROW = "throw new IllegalStateException(\"boom\");";

  @TempDir static Path root;

  @BeforeAll
  static void buildFaultyPlugins() throws IOException {
    PluginJars jars = PluginJars.in(root);
    String required =
        "public java.util.List<Parameter> parameters() { return java.util.List.of(Parameter.real(\"c\", \"\")); }";
    Path classes =
        jars.compile(
            List.of(),
            provider("Kernel", "A", "in-create", THROW, ""),
            kernel("B", "in-value", "{ throw new NoClassDefFoundError(\"boom\"); }"),
            kernel("C", "nan", "r > 0.5 ? Double.NaN : 1"),
            provider("Kernel", "D", "needy", "return null;", required),
            provider("Strategy", "E", "in-divides", "return cell -> {" + THROW + "};", ""),
            provider("PointSource", "F", "in-read", "return request -> {" + THROW + "};", ""));
    declare(classes, KernelProvider.class, "A\nB\nC\nD");
    declare(classes, StrategyProvider.class, "E");
    jars.pack("faulty.jar", declare(classes, SourceProvider.class, "F"));
  }

  @ParameterizedTest
  @CsvSource({
    "eval uniform:n=2000 --kernel in-create, boom",
    "eval uniform:n=2000 --kernel in-value, NoClassDefFoundError: boom",
    "eval uniform:n=2000 --kernel nan --threshold 30, NaN",
    "eval uniform:n=2000 --strategy in-divides, boom",
    "eval in-read, boom",
    "check --kernel nan, NaN",
    "check, --kernel needy:c=..."
  })
  void namesTheJarAndTheCause(String line, String cause) throws Exception {
    String words =
        line.startsWith("check") ? "plugins " + line + " faulty.jar" : line + " --plugins .";
    Launch run = Launch.fmm(root.resolve("my plugins"), words.split(" "));
    assertThat(run.err()).singleElement().asString().contains("faulty.jar", cause);
    assertThat(run.status()).isEqualTo(2);
  }
}
