package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class UsageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "eval",
        "inspect",
        "generate",
        "study",
        "plugins",
        "plugins check",
        "completion"
      })
  void everyHelpHasAnExample(String command) {
    String help = Run.in(folder, command + " --help").succeeded().out();
    assertThat(help).containsPattern("Example.*:\\R.*fmm " + command);
  }

  @Test
  void quietKeepsOnlyTheNotes() throws IOException {
    Files.writeString(folder.resolve("in.csv"), "x,y,z\n0,0,0\n1,0,0\n");
    Run run = Run.in(folder, "eval ~/in.csv --quiet").succeeded();
    assertThat(run.err()).hasLineCount(1).startsWith("note: ").contains("each charge is 1");
    assertThat(Run.in(folder, "generate sphere:n=5 --quiet -o -").succeeded().err()).isEmpty();
  }

  @Test
  void keptColumnsComeFromTheTargets() throws IOException {
    Files.writeString(folder.resolve("in.csv"), "id,x,y,z,q\n7,0,0,0,1\n8,1,0,0,1\n");
    Files.writeString(folder.resolve("at.csv"), "x,y,z,id\n0,0,2,9\n");
    String line = "eval ~/in.csv --keep id -o -";
    assertThat(Run.in(folder, line).column("id")).containsExactly(7, 8);
    assertThat(Run.in(folder, line + " --targets ~/at.csv").column("id")).containsExactly(9);
  }
}
