package org.fractalfmm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** One command line, run in this JVM. */
record Run(int status, String out, String err) {
  /** Splits the line at spaces. A word that starts with ~/ is a file in the folder. */
  static Run in(Path folder, String line) {
    String[] words =
        Arrays.stream(line.split(" "))
            .filter(word -> !word.isEmpty())
            .map(word -> word.startsWith("~/") ? folder.resolve(word.substring(2)) + "" : word)
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    int status = Main.run(out, new PrintWriter(err), words);
    return new Run(status, out.toString(UTF_8), err.toString());
  }

  Run succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** A column of the CSV on standard output. */
  double[] column(String name) {
    List<List<String>> rows = succeeded().out.lines().map(row -> List.of(row.split(","))).toList();
    assertThat(rows.get(0)).contains(name);
    int index = rows.get(0).indexOf(name);
    return rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row.get(index))).toArray();
  }
}
