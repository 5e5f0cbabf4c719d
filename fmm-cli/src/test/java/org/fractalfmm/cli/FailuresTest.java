package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.cli.options.Failures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class FailuresTest {
  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("in.csv"), EvalResultsTest.PAIR);
    Files.writeString(folder.resolve("text.csv"), "x,y,z,q\n0,0,0,1\n1,n/a,0,1\n");
    Files.writeString(folder.resolve("nan.csv"), "x,y,z,q\n0,0,0,1\n1,0,0,NaN\n");
    Files.writeString(folder.resolve("u.csv"), "earlier results");
    Files.writeString(folder.resolve("r.json"), "earlier report");
  }

  private void assertRefused(String line, String clue) {
    Run run = Run.in(folder, line);
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).startsWith("fmm: ").contains(clue).hasLineCount(1);
    assertThat(run.err()).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(folder.resolve("in.csv")).hasContent(EvalResultsTest.PAIR);
    assertThat(folder.resolve("u.csv")).hasContent("earlier results");
    assertThat(folder.resolve("r.json")).hasContent("earlier report");
  }

  @ParameterizedTest
  @CsvSource({
    "~/absent.csv, absent.csv",
    "~/text.csv, line 3",
    "~/nan.csv, line 3",
    "kantor:n=10, cantor",
    "uniform:n=ten, ten",
    "~/in.csv --targets ~/absent.csv, absent.csv",
    "~/in.csv --targets uniform:dim=2, targets",
    "~/in.csv --charges mass, mass",
    "~/in.csv --dim 4, dimension",
    "~/in.csv --kernel colomb, coulomb",
    "~/in.csv --kernel yukawa:kapa=1, kappa",
    "~/in.csv --scheme taylor, chebyshev",
    "~/in.csv --strategy best, auto",
    "~/in.csv --strategy auto --max-level 3, max-level",
    "~/in.csv --threshold 0, threshold",
    "~/in.csv --tol 0.1, tolerance",
    "~/in.csv --tol 1e-13, tolerance",
    "~/in.csv --tol NaN, tolerance",
    "~/in.csv --tol tight, --tol",
    "~/in.csv --order -1, order",
    "~/in.csv --threads 0, thread",
    "~/in.csv --repeat 0, --repeat",
    "~/in.csv --gradiant, did you mean --gradient",
    "- --targets -, only once",
    "~/in.csv --keep id, id",
    "uniform:n=5 --keep id, no such columns",
    "~/in.csv --targets uniform:n=5 --keep q, uniform:n=5 has no such columns",
    "'', SOURCE"
  })
  void badInputGetsOneMessageAndLeavesEarlierOutput(String arguments, String clue) {
    assertRefused("eval " + arguments + " -o ~/u.csv --report ~/r.json", clue);
  }

  @ParameterizedTest
  @CsvSource({
    "-o ~/u.xlsx, .npy",
    "-o ~/absent/u.csv, no folder",
    "-o ~/u.csv --report ~/absent/r.json, no folder",
    "-o ~/./in.csv, would overwrite",
    "--report ~/in.csv, would overwrite",
    "--targets ~/u.csv -o ~/u.csv, would overwrite",
    "-o ~/new.csv --report ~/./new.csv, two files",
    "--keep q, needs a CSV",
    "--keep q -o ~/u.npy, needs a CSV",
    "--plot ~/u.jpg, .png",
    "--plot ~/absent/u.png, no folder",
    "--plot ~/u.png --report ~/u.png, two files",
    "--report -, needs a file"
  })
  void badOutputIsRefused(String arguments, String clue) {
    assertRefused("eval ~/in.csv " + arguments, clue);
  }

  @ParameterizedTest
  @CsvSource({
    "eval ~/in.csv -o ~/hard.csv, would overwrite",
    "eval ~/in.csv --plot ~/leaves.png, would overwrite",
    "inspect ~/in.csv --plot ~/leaves.png, would overwrite",
    "generate ~/leaves.csv -o ~/hard.csv, would overwrite",
    "study leaves -o ~/., two files"
  })
  void linksDoNotHideThatTwoFilesAreOne(String line, String clue) throws IOException {
    Files.createLink(folder.resolve("hard.csv"), folder.resolve("in.csv"));
    Files.createSymbolicLink(folder.resolve("leaves.png"), Path.of("in.csv"));
    Files.createSymbolicLink(folder.resolve("leaves.csv"), Path.of("in.csv"));
    assertRefused(line, clue);
  }

  @Test
  void aCommandIsRequired() {
    assertRefused("", "fmm --help");
    assertRefused("evl", "eval");
  }

  @ParameterizedTest
  @CsvSource({
    "eval uniform:n=5 -o -",
    "generate uniform:n=5 -o -",
    "inspect uniform:n=5",
    "plugins",
    "completion",
    "--help"
  })
  void aFullDiskExitsOne(String line) {
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("No space left on device");
          }

          @Override
          public void write(byte[] bytes, int from, int length) throws IOException {
            write(0);
          }
        };
    assertThat(Main.run(full, new PrintWriter(err), line.split(" "))).isOne();
    assertThat(err.toString()).contains("No space left on device").hasLineCount(1);
  }

  @Test
  void anOrderTooLowForTheToleranceExitsThreeAndLeavesEarlierOutput() {
    Run run = Run.in(folder, "eval uniform:n=1500 --threshold 10 --order 2 -o ~/u.csv");
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains("order").hasLineCount(1);
    assertThat(folder.resolve("u.csv")).hasContent("earlier results");
  }

  @Test
  void aWrappedFailureIsExplainedByItsCause() {
    Exception wrapped = new IllegalStateException(new ToleranceException("charges cancel"));
    assertThat(new Failures(new PrintWriter(err)).explain(wrapped)).isEqualTo(3);
    assertThat(err.toString().lines()).containsExactly("fmm: charges cancel");
  }

  @Test
  void aStackOverflowGetsAdviceAndNoTrace() {
    assertThat(new Failures(new PrintWriter(err)).explain(new StackOverflowError())).isEqualTo(2);
    assertThat(err.toString()).contains("-Xss").hasLineCount(1);
  }

  @Test
  void aWriteThatCtrlCCutsShortIsNoInternalError() {
    new Failures(new PrintWriter(err)).explain(new CancellationException());
    assertThat(err.toString().lines()).containsExactly("fmm: interrupted");
  }

  @Test
  void ourOwnFaultExitsOneWithItsTrace() {
    assertThat(new Failures(new PrintWriter(err)).explain(new IllegalStateException())).isOne();
    assertThat(err.toString()).contains("internal error", "at org.fractalfmm.cli.FailuresTest");
  }

  @Test
  void anOutputDoesNotReplaceAPluginJar() throws IOException {
    new JarOutputStream(Files.newOutputStream(folder.resolve("k.jar")), new Manifest()).close();
    assertRefused("eval ~/in.csv --plugins ~/. --report ~/k.jar", "would overwrite");
  }
}
