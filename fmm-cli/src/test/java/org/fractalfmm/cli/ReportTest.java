package org.fractalfmm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ReportTest {
  private static final String CLOUD = "uniform:n=1500,seed=1 --tol 1e-3 ";

  @TempDir Path folder;

  private JsonNode report(String arguments) throws IOException {
    Run.in(folder, "eval " + arguments + " --report ~/r.json").succeeded();
    return new ObjectMapper().readTree(folder.resolve("r.json").toFile());
  }

  private static Iterable<String> keys(JsonNode node) {
    return node.properties().stream().map(entry -> entry.getKey()).toList();
  }

  @Test
  void hasEveryPromisedKey() throws IOException {
    JsonNode report = report(CLOUD + "--threshold 10 --repeat 3");
    assertThat(String.join(" ", keys(report)))
        .isEqualTo(
            "sources targets columns skipped kernel scheme strategy order backend seconds tree operations lists"
                + " error energy");
    assertThat(keys(report.get("seconds"))).containsExactly("plan", "apply");
    assertThat(keys(report.get("tree")))
        .containsExactly("depth", "leaves", "unresolved", "dimension");
    assertThat(keys(report.get("operations")))
        .containsExactly("p2m", "m2m", "m2l", "p2l", "l2l", "m2p", "p2p", "l2p");
    assertThat(keys(report.get("lists"))).containsExactly("u", "v", "w", "x");
    assertThat(report.at("/seconds/apply").size()).isEqualTo(3);
    assertThat(report.get("sources").intValue()).isEqualTo(1500);
    assertThat(report.at("/operations/m2l").longValue()).isPositive();
    assertThat(report.at("/error/measured").doubleValue()).isPositive().isLessThan(1e-3);
    assertThat(report.at("/error/samples").intValue()).isPositive();
    assertThat(report.at("/error/worst").doubleValue()).isPositive().isLessThan(1e-2);
    assertThat(report.at("/error/floor").doubleValue()).isPositive().isLessThan(1e-10);
  }

  @Test
  void aPairHasAnEnergyButNoDimension() throws IOException {
    Files.writeString(folder.resolve("in.csv"), EvalResultsTest.PAIR);
    JsonNode report = report("~/in.csv --kernel coulomb --scheme direct --tol 1e-12");
    assertThat(report.get("energy").doubleValue()).isCloseTo(-4, within(1e-11));
    assertThat(report.get("scheme").textValue()).isEqualTo("direct");
    assertThat(report.at("/tree/dimension").numberValue()).isEqualTo(0.0);
  }

  @Test
  void otherTargetsHaveNoEnergy() throws IOException {
    JsonNode report = report(CLOUD + "--targets uniform:n=7,seed=2");
    assertThat(report.get("targets").intValue()).isEqualTo(7);
    assertThat(report.has("energy")).isFalse();
  }

  @Test
  void orderCanBeFixed() throws IOException {
    assertThat(report(CLOUD + "--threshold 30 --order 6").get("order").intValue()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({
    "--threshold 2000, single-threshold, 0",
    "--threshold 300, single-threshold, 1",
    "--threshold 1 --max-level 2, double-threshold, 2",
    "--max-level 0, double-threshold, 0",
    "--strategy double-threshold:max-level=1 --threshold 1, double-threshold, 1",
    "--strategy single-threshold:threshold=1 --threshold 300, single-threshold, 1"
  })
  void flagsChooseAndSetTheStrategy(String flags, String strategy, int depth) throws IOException {
    JsonNode report = report(CLOUD + flags);
    assertThat(report.get("strategy").textValue()).startsWith(strategy);
    assertThat(report.at("/tree/depth").intValue()).isEqualTo(depth);
  }

  @Test
  void summaryIsShortAndIgnoresTheLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Run run = Run.in(folder, "eval " + CLOUD).succeeded();
      assertThat(run.out()).isEmpty();
      assertThat(run.err().lines().map(line -> line.substring(0, 9).strip()))
          .containsExactly("points", "method", "tree", "time", "error", "energy", "results");
      assertThat(run.err()).contains("within the tolerance 1.0e-03");
    } finally {
      Locale.setDefault(before);
    }
  }
}
