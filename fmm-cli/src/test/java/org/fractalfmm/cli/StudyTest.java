package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.fractalfmm.studies.Study;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  @Test
  void everyStudyWritesATableAndAChart(@TempDir Path folder) throws IOException {
    assertThat(Study.names()).hasSize(6);
    for (String name : Study.names()) {
      Run.in(folder, "study " + name + " --points 2000 -o ~/.").succeeded();
      assertThat(Files.readAllLines(folder.resolve(name + ".csv")))
          .hasSizeGreaterThan(5)
          .noneMatch(line -> line.contains("seconds"));
      BufferedImage chart = ImageIO.read(folder.resolve(name + ".png").toFile());
      int[] heading = chart.getRGB(0, 0, chart.getWidth(), 80, null, 0, chart.getWidth());
      assertThat(Arrays.stream(heading).filter(rgb -> rgb != 0xffffffff).count())
          .isGreaterThan(1000);
    }
    double[] total = column(folder, "operators", "total");
    for (String part : new String[] {"m2l", "p2p", "m2p+p2l", "m2m+l2l", "p2m+l2p"}) {
      double[] cycles = column(folder, "operators", part);
      Arrays.setAll(total, row -> total[row] - cycles[row]);
    }
    assertThat(total).containsOnly(0);
  }

  @Test
  void timingAddsSecondsAndSaysWhatItSkips(@TempDir Path folder) throws IOException {
    Run run = Run.in(folder, "study operators --points 500 --timed -o ~/.").succeeded();
    assertThat(run.err()).contains("not timed");
    assertThat(Files.readAllLines(folder.resolve("operators.csv")).get(0)).endsWith(",seconds");
  }

  @Test
  void badInputIsRefusedBeforeAnythingIsWritten(@TempDir Path folder) {
    assertRefused(Run.in(folder, "study scale -o ~/."), "choose one of scaling, interval");
    assertRefused(Run.in(folder, "study leaves --points 0 -o ~/."), "at least 100");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theFolderIsCreated(@TempDir Path folder) {
    Run.in(folder, "study leaves --points 200 -o ~/a/b").succeeded();
    assertThat(folder.resolve("a/b/leaves.png")).isNotEmptyFile();
    assertRefused(Run.in(folder, "study leaves -o ~/a/b/leaves.png"), "a file is in the way");
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  private static double[] column(Path folder, String study, String name) throws IOException {
    return new Run(0, Files.readString(folder.resolve(study + ".csv")), "").column(name);
  }
}
