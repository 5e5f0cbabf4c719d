package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example plugin, the example configs and docs/plugins.md, run as a user would run them. */
final class PluginExamplesIT {
  private static final Path EXAMPLES = Checkout.ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void theExampleKernelWorksFromAFolder() throws Exception {
    Path drop = Files.createDirectory(folder.resolve("drop"));
    Files.copy(EXAMPLES.resolve("kernel-plugin/target/kernel-plugin.jar"), drop.resolve("k.jar"));
    StringBuilder points = new StringBuilder("x,y,q\n");
    for (int i = 0; i < 3000; i++) {
      points.append(i * 0.7548776662 % 1).append(',').append(i * 0.5698402910 % 1).append(",1\n");
    }
    Files.writeString(folder.resolve("points.csv"), points);
    String kernel = "powered-exponential:length=0.3,power=1.2";
    fmm(
        "eval points.csv --plugins drop --threshold 40 -o u.csv --report r.json --kernel "
            + kernel);
    assertThat(report("r.json").get("kernel").asText()).isEqualTo(kernel);
    assertThat(report("r.json").at("/operations/m2l").asLong()).isPositive();
    assertThat(errorInPlane("u.csv", r -> Math.exp(-Math.pow(r / 0.3, 1.2)))).isLessThan(1e-6);
  }

  @Test
  void theExampleConfigsRun() throws Exception {
    Map<String, String> strategies =
        Map.of("plugin.toml", "single-threshold", "double-threshold.toml", "double-threshold");
    assertThat(EXAMPLES.toFile().list((parent, name) -> name.endsWith(".toml")))
        .containsExactlyInAnyOrderElementsOf(strategies.keySet());
    for (String name : strategies.keySet()) {
      String config = EXAMPLES.resolve(name).toString();
      Launch.fmm(folder, "eval", "uniform:n=500", "--config", config, "--report", "r.json")
          .succeeded();
      assertThat(report("r.json").get("strategy").asText()).isEqualTo(strategies.get(name));
    }
  }

  @Test
  void thePluginsPageLeadsFromAnEmptyFolderToAllFourKinds() throws Exception {
    String out = Walkthrough.ofPage("docs/plugins.md", folder);

    assertThat(out)
        .containsPattern("passed +fmm")
        .contains("cauchy (plugins/mine.jar)", "powered-exponential");
    assertThat(folder.resolve("my-kernel/target/kernel-plugin.jar")).isNotEmptyFile();
    assertThat(Files.readAllLines(folder.resolve("cauchy.csv"))).hasSize(1001);
    assertThat(Files.readString(folder.resolve("fields.csv"))).contains(",-0.125,", ",0.25");
    assertThat(Files.readString(folder.resolve("carried.csv")))
        .contains(",-0.416146", ",-0.909297");
    assertThat(out).doesNotContainPattern("skipped +fmm");
    JsonNode report = report("ring.json");
    assertThat(report.get("scheme").asText()).isEqualTo("dense");
    assertThat(report.get("sources").asInt()).isEqualTo(4000);
    assertThat(report.at("/tree/depth").asInt()).isEqualTo(2);
    assertThat(report.at("/operations/m2l").asLong()).isPositive();
    assertThat(errorInPlane("ring.csv", r -> 1 / (1 + 4 * r * r))).isLessThan(1e-4);
  }

  private void fmm(String line) throws Exception {
    Launch.fmm(folder, line.split(" ")).succeeded();
  }

  private JsonNode report(String name) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(name).toFile());
  }

  /** The error of rows (x, y, value) against direct sums of unit charges, at every tenth. */
  private double errorInPlane(String csv, DoubleUnaryOperator kernel) throws IOException {
    List<double[]> rows =
        Files.readAllLines(folder.resolve(csv)).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    double difference = 0;
    double norm = 0;
    for (int i = 0; i < rows.size(); i += 10) {
      double[] y = rows.get(i);
      double exact =
          rows.stream().mapToDouble(x -> Math.hypot(y[0] - x[0], y[1] - x[1])).map(kernel).sum();
      difference = Math.hypot(difference, y[2] - exact);
      norm = Math.hypot(norm, exact);
    }
    return difference / norm;
  }
}
