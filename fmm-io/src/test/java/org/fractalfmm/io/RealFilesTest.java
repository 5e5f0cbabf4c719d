package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RealFilesTest extends ReaderFixture {
  private double[][] shared(String name) throws IOException {
    Path file = Path.of("..", "..", "shared", "data", name);
    assumeTrue(Files.exists(file), "the real data is not here");
    return rows(file);
  }

  @ParameterizedTest
  @CsvSource({
    "achbp.pqr,16090",
    "PTCDA.xyz,38",
    "hammer.obj,30082",
    "galaxy-survey.npy,84383",
    "galaxy-model.csv,12000",
    "albatite_SD_points.csv,35801"
  })
  void readsEveryRow(String name, int count) throws IOException {
    assertThat(shared(name)).hasDimensions(count, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "1d7h-dmso-complex.pqr,-95.710556760773",
    "1d7h-min.pqr,-95.589701677904",
    "dmso-min.pqr,-0.099128482490"
  })
  void moleculesHaveTheirKnownEnergy(String name, double expected) throws IOException {
    double[][] atoms = shared(name);
    double energy = 0;
    for (int i = 0; i < atoms.length; i++) {
      for (int j = 0; j < i; j++) {
        double[] a = atoms[i];
        double[] b = atoms[j];
        energy += a[3] * b[3] / Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2]));
      }
    }
    assertThat(energy).isCloseTo(expected, within(1e-9));
  }
}
