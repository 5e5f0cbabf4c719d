package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.fractalfmm.cli.commands.EvalCommand;
import org.fractalfmm.cli.commands.InspectCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;

class InspectTest {
  @TempDir Path folder;

  @Test
  void countsTheListsOfAFullTree() {
    // 4^3 leaves have (3 * 4 - 2)^3 adjacent pairs, and the other pairs are in V-lists.
    String out =
        Run.in(folder, "inspect cantor:dimension=3,steps=4 --max-level 2").succeeded().out();
    assertThat(out)
        .containsPattern("dimension +(3.00|2.9)")
        .containsPattern(" 2 +64 +64 +64\\R")
        .containsPattern("U +64 +1000 ")
        .containsPattern("V +64 +3096 ")
        .containsPattern("P2M .* 4096 points")
        .containsPattern("P2P .* 4096000 pairs");
  }

  @Test
  void takesTheOptionsOfEvalAndWritesNoResults() {
    Run run = Run.in(folder, "inspect uniform:n=100 --scheme direct -o ~/u.csv").succeeded();
    assertThat(run.out()).containsPattern("P2P .* 100.0% +10000 ").doesNotContain("NaN");
    assertThat(run.err()).contains("ignores -o");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void acceptsEveryFlagOfEval() {
    Object eval =
        new EvalCommand(OutputStream.nullOutputStream(), new PrintWriter(Writer.nullWriter()));
    assertThat(CommandSpec.forAnnotatedObject(new InspectCommand()).optionsMap())
        .containsKeys(
            CommandSpec.forAnnotatedObject(eval).optionsMap().keySet().toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"x,y,z\n", "x,y,z\n1,2,3\n", "x\n1\n2\n", "x,y\n1e200,0\n-1e200,1\n"})
  void plotsTheSmallestSets(String csv) throws IOException {
    Files.writeString(folder.resolve("p.csv"), csv);
    Run run = Run.in(folder, "inspect ~/p.csv --strategy double-threshold --plot ~/p.png");
    assertThat(run.succeeded().out()).contains("too few");
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
    int half = image.getWidth() / 2;
    // The right panel, without its legend.
    int[] plotted = image.getRGB(half, 0, half, half - 40, null, 0, half);
    assertThat(Arrays.stream(plotted).anyMatch(rgb -> rgb == 0xff1f5fa8))
        .as("a point is drawn")
        .isEqualTo(csv.lines().count() > 1);
  }

  @Test
  void aClusterFillsItsPicture() throws IOException {
    Run.in(folder, "inspect plummer:n=20000 --plot ~/p.png").succeeded();
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
    int half = image.getWidth() / 2;
    assertThat(
            Arrays.stream(image.getRGB(half, 0, half, half - 40, null, 0, half))
                .filter(rgb -> rgb == 0xff1f5fa8)
                .count())
        .isGreaterThan(10_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theCellsAreDrawn(int axes) throws IOException {
    Run.in(folder, "inspect uniform:n=300 --threshold 1 --plot ~/p.png --dim " + axes).succeeded();
    BufferedImage image = ImageIO.read(folder.resolve("p.png").toFile());
    int[] inner = image.getRGB(image.getWidth() - 600, 100, 500, 500, null, 0, 500);
    assertThat(Arrays.stream(inner).filter(rgb -> rgb != 0xffffffff && rgb != 0xff1f5fa8).count())
        .isGreaterThan(10_000);
  }

  @Test
  void refusesAPlotThatIsNotPng() {
    Run run = Run.in(folder, "inspect uniform:n=10 --plot ~/p.svg");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("p.svg", ".png");
  }
}
