package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The script itself, in a small checkout whose path has spaces and whose Maven is a mock. */
final class LauncherIT {
  private static final FileTime LONG_AGO = FileTime.fromMillis(0);

  @TempDir Path folder;
  private Path root;
  private Path bin;

  @BeforeEach
  void makeCheckout() throws Exception {
    root = Files.createDirectories(folder.resolve("my checkout"));
    bin = Files.createDirectories(folder.resolve("my bin"));
    Files.copy(Launch.LAUNCHER, root.resolve("fmm"), StandardCopyOption.COPY_ATTRIBUTES);
    Path shared = Path.of("distribution/libexec/launch.sh");
    Files.createDirectories(root.resolve(shared).getParent());
    Files.copy(Checkout.ROOT.resolve(shared), root.resolve(shared));
    Files.createSymbolicLink(bin.resolve("fmm"), Path.of("../my checkout/fmm"));
    Files.createDirectories(root.resolve("fmm-cli/target"));
    Files.setLastModifiedTime(Files.createDirectories(root.resolve("fmm-cli/src/main")), LONG_AGO);
    Files.setLastModifiedTime(Files.createFile(root.resolve("pom.xml")), LONG_AGO);
    Files.setLastModifiedTime(Files.createFile(root.resolve("fmm-cli/pom.xml")), LONG_AGO);
    mockMaven("echo chatter; cat >/dev/null; cp -R \"$BUILT\" fmm-cli/target/lib");
  }

  private void mockMaven(String script) throws Exception {
    mock(bin.resolve("mvn"), script);
  }

  private static void mock(Path program, String script) throws Exception {
    Files.createDirectories(program.getParent());
    Files.writeString(program, "#!/bin/sh\n" + script + "\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
  }

  private Launch sh(String script) throws Exception {
    Map<String, String> variables =
        Map.of("PATH", bin + ":" + System.getenv("PATH"), "BUILT", Checkout.LIB.toString());
    return Launch.of(Path.of("sh"), folder, variables, "-c", script);
  }

  private Launch help() throws Exception {
    return sh("fmm --help");
  }

  @Test
  void buildsOnFirstUseAndAfterAChangeOnly() throws Exception {
    Launch first = help().succeeded();
    assertThat(first.out()).startsWith("Usage: fmm");
    assertThat(first.err()).singleElement().asString().startsWith("fmm: building");

    mockMaven("echo does not compile; exit 1");
    assertThat(help().succeeded().err()).isEmpty();

    Files.createFile(root.resolve("fmm-cli/src/main/New.java"));
    Launch broken = help();
    assertThat(broken.status()).isOne();
    assertThat(broken.out()).isEmpty();
    assertThat(broken.err()).contains("does not compile");
  }

  @Test
  void neitherTheBuildNorTheClassArchiveTouchesAPipe() throws Exception {
    mock(folder.resolve("jdk/bin/java"), "cat; echo \"$@\"");
    Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"17.0.1\"\n");
    Launch run = sh("echo points | JAVA_HOME=$PWD/jdk fmm eval - -o -").succeeded();
    assertThat(run.out())
        .hasLineCount(2)
        .startsWith("points\n")
        .contains("-Dfmm.terminal=false", "my checkout/fmm-cli/target/cache/classes-")
        .endsWith(" eval - -o -\n");
  }

  @ParameterizedTest
  @CsvSource({"1.8.0_392, false", "9, false", "11.0.21, true", "16-ea, false"})
  void anOldJavaIsRefusedBeforeTheBuild(String version, boolean releaseFile) throws Exception {
    String answer = "echo 'openjdk version \"" + version + "\" 2020-01-01' >&2";
    mock(folder.resolve("jdk/bin/java"), releaseFile ? "exit 9" : answer);
    if (releaseFile) {
      Files.writeString(folder.resolve("jdk/release"), "JAVA_VERSION=\"" + version + "\"\n");
    }
    Launch run = sh("JAVA_HOME=$PWD/jdk fmm --help");
    assertThat(run.status()).isOne();
    assertThat(run.err()).singleElement().asString().contains(version, "too old", "Java 17");
  }

  @Test
  void javaOptsOverrideTheCollector() throws Exception {
    String flags = "-XX:+PrintCommandLineFlags";
    assertThat(jvmFlags(flags)).contains("+UseParallelGC", "MaxRAMPercentage=75");
    assertThat(jvmFlags(flags + " -XX:+UseSerialGC -Xmx64m"))
        .contains("+UseSerialGC", "MaxHeapSize=" + (64 << 20))
        .doesNotContain("+UseParallelGC");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void anyOfJavasVariablesMayNameACollector(String variable) throws Exception {
    Launch run = Launch.of(Launch.LAUNCHER, folder, Map.of(variable, "-XX:+UseSerialGC"), "--help");
    assertThat(run.succeeded().out()).contains("eval");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX.UTF-8"})
  void aFileWithAnAccentOpensInAnyLocale(String locale) throws Exception {
    String script =
        """
        name=$(printf 'donn\\303\\251es')
        printf 'x,y,z\\n0,0,0\\n' > "$name.csv"
        LC_ALL=$LOCALE "$FMM" eval "$name.csv" -o "$name.npy"
        test -s "$name.npy"
        rm "$name".*
        """;
    Map<String, String> variables = Map.of("LOCALE", locale, "FMM", Launch.LAUNCHER.toString());
    Launch run = Launch.of(Path.of("sh"), folder, variables, "-ec", script);
    assertThat(run.succeeded().err()).anyMatch(line -> line.contains("1 source"));
  }

  private String jvmFlags(String options) throws Exception {
    Launch run = Launch.of(Launch.LAUNCHER, folder, Map.of("JAVA_OPTS", options), "--help");
    return String.join("\n", run.succeeded().err());
  }

  @Test
  void aWrongJavaHomeIsNamed() throws Exception {
    Launch run = Launch.of(Launch.LAUNCHER, folder, Map.of("JAVA_HOME", bin.toString()), "--help");
    assertThat(run.status()).isOne();
    assertThat(run.err()).singleElement().asString().contains("JAVA_HOME", "my bin");
  }
}
