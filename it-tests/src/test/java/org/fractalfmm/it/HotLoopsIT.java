package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fractalfmm.numerics.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the JIT makes of the vector loops, judged by what they allocate in a JVM of their own. */
class HotLoopsIT {
  @TempDir Path folder;

  @Test
  void everyLoopOfTheBackEndIsTried() {
    assertThat(
            Arrays.stream(Backend.class.getRecordComponents())
                .map(RecordComponent::getType)
                .filter(Class::isInterface)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .map(Method::getName)
                .filter(name -> !name.equals("lanes") && !name.equals("panelWidth")))
        .containsExactlyInAnyOrderElementsOf(Allocations.loops().keySet());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "$compiler"})
  @EnabledIfSystemProperty(named = "fmm.jit", matches = "true")
  void noLoopBoxesItsVectorsWithOrWithoutTheLaunchersOptions(String options) throws Exception {
    assertNothingAllocates(options);
  }

  /**
   * A loop that is compiled before the Vector API's own methods have run often enough finds no type
   * profiles in them. That depends on a race, unless profiles are turned off. JDK 17 compiles no
   * vector code at all without them.
   */
  @Test
  @EnabledIfSystemProperty(named = "fmm.jit", matches = "true")
  @EnabledForJreRange(minVersion = 25)
  void noLoopNeedsATypeProfile() throws Exception {
    assertNothingAllocates("-XX:-UseTypeProfile");
  }

  private void assertNothingAllocates(String options) throws Exception {
    String script =
        ". \"$0\"; set -f; exec \"$java\" -Xbatch --add-modules jdk.incubator.vector "
            + options
            + " -cp \"$1\" "
            + Allocations.class.getName();
    Launch run =
        Launch.of(
            Path.of("sh"),
            folder,
            Map.of(),
            "-c",
            script,
            Checkout.ROOT.resolve("distribution/libexec/launch.sh").toString(),
            System.getProperty("java.class.path"));
    List<String> lines = run.succeeded().out().lines().toList();
    assertThat(lines.get(0)).startsWith("vector");
    assertThat(lines.subList(1, lines.size()))
        .hasSize(Allocations.loops().size() + Allocations.KERNELS.size())
        .allMatch(line -> line.endsWith(" settles"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:TieredStopAtLevel=3", "-XX:CompilationMode=quick-only", "-Xint"})
  void withoutTheOptimizingCompilerTheScalarBackEndRuns(String option) throws Exception {
    Launch.of(
            Launch.LAUNCHER,
            folder,
            Map.of("JAVA_OPTS", option),
            "eval",
            "uniform:n=10",
            "--report",
            "report.json")
        .succeeded();
    assertThat(folder.resolve("report.json"))
        .content()
        .contains("scalar (the optimizing compiler is off)");
  }
}
