package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GenerateTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"plummer:n=200", "spiral:n=200 --dim 2", "chains --dim 1"})
  void aFileGivesTheSameBitsAsItsSpec(String source) {
    String expected = Run.in(folder, "eval -o - " + source).succeeded().out();
    for (String file : new String[] {"~/set.csv", "~/set.npy"}) {
      Run.in(folder, "generate " + source + " -o " + file).succeeded();
      Run again = Run.in(folder, "eval -o - " + source.replaceFirst("^\\S+", file));
      assertThat(again.succeeded().out()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"stokeslet", "helmholtz:k=1"})
  void writesTheChargesOfAKernelAndSaysHowToReadThem(String kernel) {
    String eval = "eval -o - --kernel " + kernel;
    Run run = Run.in(folder, "generate sphere:n=20 --quiet -o ~/set.csv --kernel " + kernel);
    String flags = run.succeeded().err().strip().replace("note: read it with", "");
    assertThat(Run.in(folder, eval + " ~/set.csv" + flags).succeeded().out())
        .isEqualTo(Run.in(folder, eval + " sphere:n=20").out());
  }

  @Test
  void statesTheCountAndDimensionBesideTheTable() {
    Run run = Run.in(folder, "generate menger:n=7 -o -").succeeded();
    assertThat(run.out()).startsWith("x,y,z,q\n").hasLineCount(8);
    assertThat(run.err()).contains("7 points, theoretical dimension 2.7268");
  }

  @Test
  void refusesTooManyPointsAndWritesNothing() {
    Run run = Run.in(folder, "generate sphere:n=1e12 -o ~/set.npy");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsPattern("ask for at most \\d+");
    assertThat(folder).isEmptyDirectory();
  }
}
