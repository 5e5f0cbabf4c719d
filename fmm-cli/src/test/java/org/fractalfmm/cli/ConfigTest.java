package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class ConfigTest {
  @TempDir Path folder;

  /** Charges of 3 and 5, two apart. */
  private Run eval(String flags) throws IOException {
    Files.writeString(folder.resolve("two.csv"), "x,y,z,a,b\n0,0,0,3,0\n2,0,0,5,0\n");
    return Run.in(folder, "eval ~/two.csv --scheme direct --config ~/run.toml " + flags);
  }

  private void config(String text) throws IOException {
    Files.writeString(folder.resolve("run.toml"), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aByteOrderMarkAndCrlfChangeNothing(String encoding) throws IOException {
    String text = "\uFEFFkernel = 'coulomb'\r\ncharges = ['a'] # é\r\noutput = '-'\r\n";
    Files.writeString(folder.resolve("run.toml"), text, Charset.forName(encoding));
    assertThat(eval("").column("value")).containsExactly(2.5, 1.5);
  }

  @Test
  void flagsOverrideKeys() throws IOException {
    config("kernel='none'\ncharges='b'\ngradient=true\nstrategy='double-threshold'\nmax-level=3");
    Run run = eval("--kernel coulomb --charges a --gradient=false --strategy auto -o -");
    assertThat(run.column("value")).containsExactly(2.5, 1.5);
    assertThat(run.out()).startsWith("x,y,z,value\n");
  }

  @Test
  void pathsAreRelativeToTheFile() throws IOException {
    Files.createDirectory(folder.resolve("jars"));
    Files.writeString(folder.resolve("at.csv"), "x,y,z\n1,0,0\n");
    config("kernel='coulomb'\ncharges='a'\ntargets='at.csv'\noutput='u.csv'\nplugins=['jars']");
    eval("").succeeded();
    assertThat(Files.readAllLines(folder.resolve("u.csv")))
        .last()
        .asString()
        .matches(".*,8(\\.0)?");
    config("charges='a'\ntargets='cantor:gamma=0.5,n=7'");
    assertThat(eval("-o -").column("value")).hasSize(7);
  }

  @Test
  void oneFileServesEveryCommand() throws IOException {
    config("charges='a'\nkeep=['b']\nquiet=true\nplot='u.png'\noutput='-'");
    Run.in(folder, "plugins --config ~/run.toml").succeeded();
    Run run = eval("");
    assertThat(run.column("b")).containsExactly(0, 0);
    assertThat(run.err()).isEmpty();
    byte[] field = Files.readAllBytes(folder.resolve("u.png"));
    Run.in(folder, "inspect ~/two.csv --config ~/run.toml").succeeded();
    assertThat(folder.resolve("u.png")).hasBinaryContent(field);
  }

  @Test
  void aDeepOrHugeFileGetsOneShortMessage() throws IOException {
    for (String text :
        List.of(
            "tol = " + "[".repeat(200_000),
            "tol = " + "[".repeat(900) + "]".repeat(900),
            "tol = " + "{a=".repeat(200_000),
            "tol" + ".a".repeat(200_000) + " = 1",
            "tol = " + "9".repeat(200_000),
            "order = 1e999999999",
            "k".repeat(200_000) + " = 1",
            "# padding\n".repeat(200_000))) {
      config(text);
      Run run = eval("");
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).hasLineCount(1).contains("run.toml").hasSizeLessThan(600);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "kernal = 'laplace' | did you mean \"kernel\"",
        "tolerance = 1e-3 | did you mean \"tol\"",
        "max_level = 3 | did you mean \"max-level\"",
        "tol = '1e-3' | must be a number",
        "order = 2.5 | must be a whole number",
        "threads = 9999999999 | must be a whole number",
        "gradient = 1 | must be true or false",
        "kernel = 3 | must be text",
        "plugins = [1] | must be text",
        "[eval] | is a table",
        "kernel = laplace | line 1",
        "report = 'run.toml' | would overwrite"
      })
  void aMistakeNamesTheFileAndTheFix(String text, String advice) throws IOException {
    config(text);
    Run run = eval("");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("run.toml", advice);
  }
}
