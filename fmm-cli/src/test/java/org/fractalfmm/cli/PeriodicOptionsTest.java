package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class PeriodicOptionsTest {
  private static final double CAESIUM_CHLORIDE = 1.7626747730710 / Math.sqrt(3);
  private static final String XYZ = "/Cs 0 0 0 1/Cl 1 1 1 -1/";
  private static final String PQR =
      "/ATOM 1 CS CS 1 0.0 0.0 0.0 1.0 1.0/ATOM 2 CL CL 2 1.0 1.0 1.0 -1.0 1.0/";

  @TempDir Path folder;

  private Run run(String name, String text, String options) throws IOException {
    Files.writeString(folder.resolve(name), text.replace('/', '\n'));
    return Run.in(folder, options.replace("FILE", "~/" + name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.xyz | 2/Lattice=\"2 0 0 2 2 0 0 0 2e0\" pbc=\"T T T\"" + XYZ + " | ",
        "a.xyz | 2/Lattice=[[2, 0, 0], [0, 2, 0], [0, 0, 2]] energy=1" + XYZ + " | ",
        "a.xyz | 2/Lattice=\"9 0 0 0 9 0 0 0 9\"" + XYZ + " | --cell 2",
        "a.xyz | 2/Lattice=\"unreadable\"" + XYZ + " | --cell 2,2,2,90,90,90",
        "a.pqr | CRYST1    2.000    2.000    2.000  90.00  90.00  90.00 P 1           1"
            + PQR
            + " | ",
        "a.csv | x,y,z,q/0,0,0,1/1,1,1,-1/ | --cell 2,0,0,0,2,0,-2,0,2"
      })
  void theCellComesFromTheFileOrTheFlag(String name, String text, String cell) throws IOException {
    Run sum =
        run(
            name,
            text,
            "eval FILE --kernel coulomb --tol 1e-2 --periodic xyz -o - --report ~/r.json "
                + (cell == null ? "" : cell));
    assertThat(sum.column("value"))
        .containsExactly(new double[] {-CAESIUM_CHLORIDE, CAESIUM_CHLORIDE}, within(1e-2));
    assertThat(sum.err()).contains("lattice  [2.0, 0.0, 0.0]").doesNotContain("note:");
    JsonNode report = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
    assertThat(report.at("/energy").asDouble()).isCloseTo(-CAESIUM_CHLORIDE, within(1e-2));
    assertThat(report.at("/periodic/vectors")).hasSize(3);
  }

  @Test
  void withoutTheFlagTheSumIsOpenAndANoteNamesIt() throws IOException {
    for (Run open :
        List.of(
            run(
                "a.xyz",
                "2/Lattice=\"2 0 0 0 2 0 0 0 2\"" + XYZ,
                "eval FILE --kernel coulomb -o -"),
            run("a.pqr", "CRYST1 2 2 2 90 90 90" + PQR, "eval FILE --kernel coulomb -o -"),
            run("a.xyz", "2/" + XYZ, "eval FILE --kernel coulomb -o - --cell 2"))) {
      assertThat(open.column("value")[1]).isCloseTo(1 / Math.sqrt(3), within(1e-9));
      assertThat(open.err()).contains("--periodic");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"10,0,0,0,12,0", "9,9,9,1.57,1.57,1.57"})
  void sixNumbersThatAreNoLengthsAndDegreesAreExplained(String cell) throws IOException {
    assertThat(run("a.csv", "x,y,z,q/0,0,0,1/", "eval FILE --periodic xy --cell " + cell).err())
        .contains("gamma in degrees", "all 9 numbers");
  }

  @Test
  void aConfigGivesTheCellAndABackgroundIsNoted() throws IOException {
    Files.writeString(
        folder.resolve("c.toml"),
        "periodic = \"xy\"\ncell = [[1, 0], [0, 1]]\nkernel = \"laplace2d\"\n");
    assertThat(
            run("a.csv", "x,y,q/0,0,1/7.5,0,1/", "eval FILE --config ~/c.toml").succeeded().err())
        .contains("(but to 2.00000), so a uniform background");
    assertThat(Run.in(folder, "eval ~/a.csv --config ~/c.toml --periodic none").succeeded().err())
        .doesNotContain("lattice", "--cell");
    assertThat(Run.in(folder, "inspect ~/a.csv --config ~/c.toml --plot ~/i.png").succeeded().out())
        .contains("lattice    [1.0, 0.0], [0.0, 1.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "eval FILE --periodic xyz | give it with --cell",
        "eval FILE --periodic xx --cell 1 | each once",
        "eval FILE --periodic z --dim 2 --cell 1 | letters xy",
        "eval FILE --periodic xyz --cell 1,2 | has 2 numbers",
        "eval FILE --periodic xyz --cell 1,0,1 | flat",
        "eval FILE --periodic xy --cell 1 --geographic | globe",
        "fit FILE --periodic xyz -o ~/m.fmm | not offered for fits"
      })
  void badOptionsAreExplained(String options, String words) throws IOException {
    Run refused =
        run(
            "a.pqr",
            "CRYST1    1.000    1.000    1.000  90.00  90.00  90.00 P 1           1" + PQR,
            options);
    assertThat(refused.err()).contains(words);
    assertThat(refused.status()).isEqualTo(2);
  }
}
