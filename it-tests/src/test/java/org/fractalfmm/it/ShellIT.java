package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line among pipes, terminals and signals. */
@EnabledOnOs(OS.LINUX)
final class ShellIT {
  @TempDir Path folder;

  private Launch bash(String script) throws Exception {
    Map<String, String> variables = Map.of("FMM", Launch.LAUNCHER.toString(), "SHELL", "/bin/sh");
    return Launch.of(Path.of("bash"), folder, variables, "-c", script);
  }

  @Test
  void aBarIsDrawnOnlyOnATerminalAndErased() throws Exception {
    assumeTrue(bash("script -qec true /dev/null").status() == 0, "needs script, for a terminal");
    // The input comes through a pipe, and late, so the work is long on any machine.
    bash(
        """
        run() {
          mkfifo $1
          (exec >$1; sleep 2; printf 'x,y,z,q\\n0,0,0,1\\n') &
          script -qec "\\"\\$FMM\\" eval $1 $2" /dev/null >$1.screen </dev/null
        }
        run a '>out' & run b '2>err' & run c --quiet & wait
        """);
    assertThat(folder.resolve("a.screen"))
        .content()
        .containsPattern("\rread [^\n]* s *\r +\rpoints");
    assertThat(folder.resolve("b.screen")).isEmptyFile();
    assertThat(folder.resolve("err")).content().contains("points").doesNotContain("\r");
    assertThat(folder.resolve("c.screen")).content().contains("incubator").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "KILL, 137"})
  void aSignalDuringTheWriteLeavesTheEarlierOutput(String signal, int status) throws Exception {
    // A build in the background ignores SIGINT, and so would its children.
    assumeTrue(bash("env --default-signal=INT true").status() == 0, "needs GNU env");
    Path earlier = Files.writeString(folder.resolve("u.csv"), "earlier");
    String script =
        """
        env --default-signal=INT "$FMM" eval uniform:n=2 --targets uniform:n=400000 \\
          --kernel stokeslet --gradient --scheme direct -o u.csv &
        while kill -0 $! && [ -z "$(find . -name '.fmm-*' -size +0)" ]; do sleep 0.02; done
        kill -SIGNAL $!
        wait $!
        """;
    Launch run = bash(script.replace("SIGNAL", signal));
    assertThat(run.status()).as("%s", run.err()).isEqualTo(status);
    assertThat(run.err()).noneMatch(line -> line.contains("Exception"));
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aReaderThatLeavesEarlyCostsNoMessageAndNoPicture() throws Exception {
    Launch run =
        bash(
            """
            "$FMM" generate sphere:n=5000 --quiet -o - |
              LC_ALL=C DISPLAY= "$FMM" eval - --scheme direct --plot u.png -o - | head -1
            """);
    assertThat(run.out()).isEqualTo("x,y,z,value\n");
    assertThat(run.err()).allMatch(line -> line.contains("incubator"));
    assertThat(folder.resolve("u.png")).isNotEmptyFile();
  }

  @Test
  void aFullDiskGetsOneMessage() throws Exception {
    Launch run = bash("ln -s /dev/full u.csv; \"$FMM\" generate sphere:n=5 -o u.csv");
    assertThat(run.status()).isOne();
    assertThat(run.err())
        .singleElement()
        .asString()
        .startsWith("fmm: ")
        .doesNotContain("Exception");
  }

  @Test
  void theFileOnStandardInputIsNotOverwritten() throws Exception {
    Path input = Files.writeString(folder.resolve("in.csv"), "x,y,z,q\n0,0,0,1\n");
    assertThat(bash("\"$FMM\" eval - -o in.csv <in.csv").status()).isEqualTo(2);
    assertThat(input).hasContent("x,y,z,q\n0,0,0,1\n");
  }

  @Test
  void aMachineWithoutFontsIsToldSoBeforeTheWork() throws Exception {
    Files.writeString(folder.resolve("fonts.conf"), "<fontconfig></fontconfig>");
    Launch run =
        bash(
            """
            export FONTCONFIG_FILE=$PWD/fonts.conf JAVA_OPTS=-Duser.home=.
            "$FMM" eval absent.csv --plot u.png
            """);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).singleElement().asString().contains("u.png", "install fontconfig");
  }

  @Test
  void bashCompletesAnOption() throws Exception {
    Launch run =
        bash(
            """
            eval "$("$FMM" completion)"
            COMP_LINE='fmm eval --plo' COMP_WORDS=(fmm eval --plo) COMP_CWORD=2
            _complete_fmm
            echo "${COMPREPLY[@]}"
            """);
    assertThat(run.out()).isEqualTo("--plot\n");
  }

  @Test
  void theVersionIsThatOfTheBuild() throws Exception {
    String version = Launch.fmm(folder, "--version").succeeded().out().strip();
    assertThat(Checkout.ROOT.resolve("pom.xml"))
        .content()
        .contains(version.replace("fmm ", "<version>") + "</version>");
  }
}
