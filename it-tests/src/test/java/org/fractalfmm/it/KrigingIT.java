package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

final class KrigingIT {
  @Test
  void theFitPredictsFarBetterThanTheNoise(@TempDir Path folder) throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String out =
        Launch.of(
                java,
                folder,
                Map.of(),
                "--add-modules",
                "jdk.incubator.vector",
                "-cp",
                Checkout.ROOT.resolve("fmm-cli/target/lib") + "/*",
                Checkout.ROOT.resolve("examples/kriging/Kriging.java").toString())
            .succeeded()
            .out();
    assertThat(out).contains("noise 0.2000");
    assertThat(Double.parseDouble(out.substring(out.lastIndexOf(' ')))).isBetween(0.001, 0.04);
  }
}
