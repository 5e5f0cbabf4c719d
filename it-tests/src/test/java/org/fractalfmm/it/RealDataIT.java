package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public data sets, which are not part of the project. Skipped where they are absent. */
final class RealDataIT {
  private static final Path DATA = Checkout.ROOT.resolveSibling("shared/data");

  @TempDir Path folder;

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "there is no " + DATA);
  }

  @Test
  void aProteinMeetsEachToleranceAtEveryAtom() throws Exception {
    double[][] atoms =
        Files.readAllLines(DATA.resolve("achbp.pqr")).stream()
            .filter(line -> line.startsWith("ATOM"))
            .map(line -> Arrays.stream(line.split(" +"), 5, 9))
            .map(fields -> fields.mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertThat(atoms.length).isEqualTo(16_090);
    assertTolerances("achbp.pqr", new CoulombSums(atoms, atoms, 1));
  }

  @Test
  void aGalaxySurveyMeetsEachToleranceAtEveryFortiethGalaxy() throws Exception {
    ByteBuffer npy = ByteBuffer.wrap(Files.readAllBytes(DATA.resolve("galaxy-survey.npy")));
    // In version 1 of the format, the header's length is at byte 8 and the header starts at 10.
    npy.position(10 + npy.order(ByteOrder.LITTLE_ENDIAN).getShort(8));
    DoubleBuffer numbers = npy.asDoubleBuffer();
    double[][] galaxies = new double[84_383][4];
    Arrays.stream(galaxies).forEach(numbers::get);
    assertThat(numbers.remaining()).isZero();
    assertTolerances("galaxy-survey.npy", new CoulombSums(galaxies, galaxies, 40));
  }

  /** Each case gives the lines that are points, and the word at which x stands in them. */
  @ParameterizedTest
  @CsvSource({
    "PTCDA.xyz, '\\s+\\d+ .*', 1, 38",
    "hammer.obj, v .*, 1, 30082",
    "galaxy-model.csv, [-0-9].*, 0, 12000",
    "albatite_SD_points.csv, [-0-9].*, 0, 35801"
  })
  void eachOtherFileMeetsTheDefaultTolerance(String file, String pointLine, int first, int count)
      throws Exception {
    double[][] points =
        Files.readAllLines(DATA.resolve(file)).stream()
            .filter(line -> line.matches(pointLine))
            .map(line -> (line.strip() + " 1").split("[ ,]+")) // The 1 is for a missing charge.
            .map(words -> Arrays.stream(words, first, first + 4))
            .map(words -> words.mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertThat(points.length).isEqualTo(count);
    eval(file, "--tol=1e-6");
    CoulombSums exact = new CoulombSums(points, points, 1 + count / 1000);
    assertThat(exact.valueError(folder.resolve("u.csv"))).isLessThanOrEqualTo(1e-6);
  }

  private void assertTolerances(String file, CoulombSums exact) throws Exception {
    for (double tolerance : List.of(1e-3, 1e-6, 1e-9)) {
      eval(file, "--tol=" + tolerance);
      assertThat(exact.valueError(folder.resolve("u.csv"))).isLessThanOrEqualTo(tolerance);
    }
  }

  /** APBS publishes the Coulomb part of the binding energy, for a dielectric constant of 2. */
  @Test
  void fkbpHasItsPublishedBindingEnergy() throws Exception {
    // Four decimals of a difference 4,000 times smaller than its terms take ten digits of each.
    String forced = "--threshold=30 --tol=1e-10";
    JsonNode complex = eval("1d7h-dmso-complex.pqr", forced);
    JsonNode protein = eval("1d7h-min.pqr", forced);
    JsonNode ligand = eval("dmso-min.pqr", forced);
    assertThat(complex.at("/operations/m2l").longValue()).isPositive();
    assertThat(protein.at("/operations/m2l").longValue()).isPositive();

    double binding = energy(complex) - energy(protein) - energy(ligand);
    double kilojoulesPerMole = 1389.354797; // of e^2 / (4 pi eps_0) at one angstrom
    assertThat(binding / 2 * kilojoulesPerMole).isCloseTo(-15.0930, within(0.00005));
  }

  @Test
  void krigingMeuseGivesWhatGstatPublishes() throws Exception {
    Launch.fmm(
            folder,
            "fit",
            DATA.resolve("meuse.csv").toString(),
            "--values=log_zinc",
            "--kernel=spherical:range=897.0209",
            "--sill=0.5906078",
            "--nugget=0.05066243",
            "-o=m.fmm")
        .succeeded();
    String csv =
        Launch.fmm(
                folder,
                "predict",
                "m.fmm",
                DATA.resolve("meuse-grid.csv").toString(),
                "--variance",
                "-o=-")
            .succeeded()
            .out();
    double[][] published = {{4.7765547, 5.7072287, 7.4399911}, {0.0854949, 0.1853319, 0.5002756}};
    for (int column : new int[] {2, 3}) {
      DoubleSummaryStatistics found =
          csv.lines()
              .skip(1)
              .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
              .summaryStatistics();
      assertThat(new double[] {found.getMin(), found.getAverage(), found.getMax()})
          .containsExactly(published[column - 2], within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({"cubic, -64.3586347070", "triclinic, -248.3352407947", "monoclinic, -61.9543277020"})
  void periodicWaterHasEwaldsEnergy(String cell, double expected) throws Exception {
    assertThat(energy(eval("water-" + cell + ".extxyz", "--periodic=xyz --tol=1e-8")))
        .isCloseTo(expected, within(1e-7));
  }

  private static double energy(JsonNode report) {
    return report.get("energy").doubleValue();
  }

  private JsonNode eval(String file, String options) throws Exception {
    List<String> words = new ArrayList<>(List.of("eval", DATA.resolve(file).toString()));
    words.addAll(List.of((options + " --kernel=coulomb -o=u.csv --report=r.json").split(" ")));
    Launch.fmm(folder, words.toArray(String[]::new)).succeeded();
    return new ObjectMapper().readTree(folder.resolve("r.json").toFile());
  }
}
