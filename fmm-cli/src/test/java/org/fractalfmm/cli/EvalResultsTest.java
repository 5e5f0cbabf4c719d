package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sums small enough to work out by hand. */
final class EvalResultsTest {
  /** Charges 2 and -10, a distance 5 apart. */
  static final String PAIR = "x,y,z,q\n0,0,0,2\n3,4,0,-10\n";

  @TempDir Path folder;

  private Run eval(String csv, String options) throws IOException {
    Files.writeString(folder.resolve("in.csv"), csv);
    return Run.in(folder, "eval ~/in.csv -o - " + options).succeeded();
  }

  private static void assertColumn(Run run, String name, double... expected) {
    assertThat(run.column(name)).as(name).containsExactly(expected, within(1e-6));
  }

  @Test
  void noPointsGiveAHeaderAlone() throws IOException {
    assertThat(eval("x,y,z,q\n", "").out().lines()).containsExactly("x,y,z,value");
  }

  @Test
  void onePointFeelsNothing() throws IOException {
    assertThat(eval("x,y,z,q\n1,2,3,4\n", "").column("value")).containsExactly(0);
  }

  @Test
  void twoPointsFeelEachOtherThroughLaplaceByDefault() throws IOException {
    Run run = eval(PAIR, "");
    assertColumn(run, "value", -2 / (4 * Math.PI), 0.4 / (4 * Math.PI));
    assertColumn(run, "y", 0, 4);
  }

  @Test
  void kernelTakesArguments() throws IOException {
    double k = Math.exp(-0.5) / (20 * Math.PI);
    assertColumn(eval(PAIR, "--kernel yukawa:kappa=0.1"), "value", -10 * k, 2 * k);
  }

  @Test
  void identicalPointsSkipEachOther() throws IOException {
    String heap = "x,y,z,q\n" + "1,1,1,1\n".repeat(200);
    assertThat(eval(heap, "--threshold 4").column("value")).hasSize(200).containsOnly(0);

    double[] expected = new double[201];
    Arrays.fill(expected, 3 / 2.0);
    expected[200] = 200 / 2.0;
    Run run = eval(heap + "1,1,3,3\n", "--kernel coulomb --threshold 4 --tol 1e-9");
    assertColumn(run, "value", expected);
  }

  @Test
  void gradientIsTakenAtTheTargetAndLeavesTheEnergyAlone() throws IOException {
    Run run = eval(PAIR, "--kernel coulomb --gradient --tol 1e-12");
    assertColumn(run, "value", -2, 0.4);
    assertColumn(run, "value_dx", -30 / 125.0, -6 / 125.0);
    assertColumn(run, "value_dy", -40 / 125.0, -8 / 125.0);
    assertColumn(run, "value_dz", 0, 0);
    assertThat(run.err()).containsPattern("energy +-4\\.0000");
  }

  @Test
  void hessiansFollowTheGradients() throws IOException {
    Run run = eval(PAIR, "--kernel coulomb --hessian --tol 1e-12");
    assertThat(run.out())
        .contains(
            "value,value_dx,value_dy,value_dz,value_dxx,value_dyy,value_dzz,value_dxy,value_dxz,value_dyz");
    assertColumn(run, "value_dzz", 10 / 125.0, -2 / 125.0);
    assertColumn(run, "value_dxy", -360 / 3125.0, 72 / 3125.0);
    assertThat(run.err()).containsPattern("energy +-4\\.0000");
  }

  @Test
  void targetsGetOneRowEachAndNoEnergy() throws IOException {
    Files.writeString(folder.resolve("at.csv"), "x,y,z\n3,0,0\n0,4,0\n0,0,0\n");
    Run run = eval(PAIR, "--kernel coulomb --targets ~/at.csv");
    assertColumn(run, "x", 3, 0, 0);
    assertColumn(run, "value", 2 / 3.0 - 10 / 4.0, 2 / 4.0 - 10 / 3.0, -2);
    assertThat(run.err()).contains("2 sources, 3 targets").doesNotContain("energy");
  }

  @Test
  void namedColumnsGiveSeveralRightHandSides() throws IOException {
    String table = "a,east,b,north\n2,0,5,0\n-10,3,15,4\n";
    Run run = eval(table, "--kernel coulomb --coords east,north --charges a,b");
    assertColumn(run, "value", -2, 0.4);
    assertColumn(run, "value2", 3, 1);
  }

  @Test
  void dimSplitsAFileWithoutAHeader() throws IOException {
    assertColumn(eval("0,2\n5,-10\n", "--kernel coulomb --dim 1"), "value", -2, 0.4);
  }

  @Test
  void missingChargesAreOneAndANoteSaysSo() throws IOException {
    Run run = eval("x,y,z\n0,0,0\n0,0,2\n", "--kernel coulomb");
    assertColumn(run, "value", 0.5, 0.5);
    assertThat(run.err()).startsWith("note: ");
  }

  @Test
  void aFileGetsWhatStandardOutputWould() throws IOException {
    String printed = eval(PAIR, "").out();
    assertThat(Run.in(folder, "eval ~/in.csv -o ~/u.csv").succeeded().out()).isEmpty();
    assertThat(folder.resolve("u.csv")).hasContent(printed);
  }
}
