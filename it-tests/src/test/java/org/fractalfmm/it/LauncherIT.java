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
    Files.createSymbolicLink(bin.resolve("fmm"), Path.of("../my checkout/fmm"));
    Files.createDirectories(root.resolve("fmm-cli/target"));
    Files.setLastModifiedTime(Files.createDirectories(root.resolve("fmm-cli/src/main")), LONG_AGO);
    Files.setLastModifiedTime(Files.createFile(root.resolve("pom.xml")), LONG_AGO);
    Files.setLastModifiedTime(Files.createFile(root.resolve("fmm-cli/pom.xml")), LONG_AGO);
    mockMaven("echo chatter; cp -R \"$BUILT\" fmm-cli/target/lib");
  }

  private void mockMaven(String script) throws Exception {
    Path mvn = Files.writeString(bin.resolve("mvn"), "#!/bin/sh\n" + script + "\n");
    assertThat(mvn.toFile().setExecutable(true)).isTrue();
  }

  private Launch help() throws Exception {
    Map<String, String> variables =
        Map.of(
            "PATH",
            bin + ":" + System.getenv("PATH"),
            "BUILT",
            Checkout.ROOT.resolve("fmm-cli/target/lib").toString());
    return Launch.of(bin.resolve("fmm"), folder, variables, "--help");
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
  void javaOptsOverrideTheCollector() throws Exception {
    String flags = "-XX:+PrintCommandLineFlags";
    assertThat(jvmFlags(flags)).contains("+UseParallelGC", "MaxRAMPercentage=75");
    assertThat(jvmFlags(flags + " -XX:+UseSerialGC -Xmx64m"))
        .contains("+UseSerialGC", "MaxHeapSize=" + (64 << 20))
        .doesNotContain("+UseParallelGC");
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
