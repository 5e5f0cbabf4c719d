package org.fractalfmm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TempDir Path folder;

  @Test
  void theManualsProgramRuns() throws Exception {
    String page = Files.readString(Path.of("../docs/spark.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    String program =
        "import org.apache.spark.sql.*; import org.fractalfmm.spark.*; public class Manual { public static void run(SparkSession spark) { %s } }";
    Path source =
        Files.writeString(
            folder.resolve("Manual.java"),
            program.formatted(page.substring(start, page.indexOf("```", start))));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      var run = loader.loadClass("Manual").getMethod("run", SparkSession.class);
      assertThatCode(() -> run.invoke(null, Sums.spark())).doesNotThrowAnyException();
    }
  }
}
