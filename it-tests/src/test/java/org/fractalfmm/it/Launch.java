package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A finished process of the launcher, on the JDK that runs the tests.
 *
 * @param err the lines of standard error, without the JVM's one about the incubator module
 */
record Launch(int status, String out, List<String> err) {
  static final Path LAUNCHER = Checkout.ROOT.resolve("fmm");
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  static Launch fmm(Path folder, String... arguments) throws IOException, InterruptedException {
    return of(LAUNCHER, folder, Map.of(), arguments);
  }

  static Launch of(Path launcher, Path folder, Map<String, String> variables, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    Path out = Files.createTempFile(folder, "out", ".log");
    Path err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS").forEach(environment::remove);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.putAll(variables);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command).isTrue();
    } finally {
      process.destroyForcibly();
    }
    List<String> lines = new ArrayList<>(Files.readAllLines(err));
    lines.remove("WARNING: Using incubator modules: jdk.incubator.vector");
    return new Launch(process.exitValue(), Files.readString(out), lines);
  }

  Launch succeeded() {
    assertThat(status).as(String.join("\n", err)).isZero();
    return this;
  }
}
