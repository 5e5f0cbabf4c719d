package org.fractalfmm.it;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The assembled product, on the module path. Finer cases are in fmm-cli, where they are quick. */
final class CommandLineIT {
  @TempDir Path folder;

  @Test
  void theReadmeCommandPrintsItsSummaryAndNothingElse() throws Exception {
    String command =
        Files.readAllLines(Checkout.ROOT.resolve("README.md")).stream()
            .filter(line -> line.startsWith("./fmm eval cantor"))
            .findFirst()
            .orElseThrow();
    Launch run = Launch.fmm(folder, command.substring("./fmm ".length()).split(" ")).succeeded();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasSize(7).allMatch(line -> line.matches("[a-z]+  +\\S.*"));
    assertThat(run.err()).anyMatch(line -> line.contains("within the tolerance"));
    assertThat(Files.readAllLines(folder.resolve("u.csv")).size()).isEqualTo(100_001);
  }

  @Test
  void gradientsAtOtherTargetsMatchDirectSums() throws Exception {
    double[][] sources = writeCloud("my sources.csv", 3000, 4);
    double[][] targets = writeCloud("targets.csv", 800, 3);
    String line =
        "eval;my sources.csv;--targets;targets.csv;--kernel;coulomb;--gradient;--tol;1e-5;"
            + "--threshold;30;-o;-;--report;report.json";
    Launch run = Launch.fmm(folder, line.split(";")).succeeded();

    Path printed = Files.writeString(folder.resolve("u.csv"), run.out());
    CoulombSums exact = new CoulombSums(sources, targets, 1);
    assertThat(exact.valueError(printed)).isLessThan(1e-5);
    assertThat(exact.gradientError(printed)).isLessThan(1e-5);
    JsonNode report = new ObjectMapper().readTree(folder.resolve("report.json").toFile());
    assertThat(report.at("/operations/m2l").longValue()).isPositive();
    assertThat(report.get("targets").intValue()).isEqualTo(800);
  }

  private double[][] writeCloud(String name, int points, int columns) throws Exception {
    Random random = new Random(points);
    double[][] rows =
        Stream.generate(() -> random.doubles(columns, -1, 1).toArray())
            .limit(points)
            .toArray(double[][]::new);
    List<String> lines =
        Arrays.stream(rows)
            .map(row -> Arrays.stream(row).mapToObj(Double::toString).collect(joining(",")))
            .toList();
    Files.write(folder.resolve(name), lines);
    return rows;
  }

  @Test
  void badInputExitsTwoAndLeavesEarlierOutput() throws Exception {
    Files.writeString(folder.resolve("in.csv"), "x,y,z,q\n0,0,0,1\n0,0,oops,1\n");
    Path earlier = Files.writeString(folder.resolve("u.csv"), "earlier");
    Launch run = Launch.fmm(folder, "eval", "in.csv", "-o", "u.csv");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).singleElement().asString().contains("in.csv", "line 3", "oops");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aSmallHeapGetsAdviceAndNoStackTrace() throws Exception {
    Map<String, String> small = Map.of("JAVA_OPTS", "-Xmx32m");
    Launch run = Launch.of(Launch.LAUNCHER, folder, small, "eval", "uniform:n=5000000");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).singleElement().asString().contains("-Xmx");
  }
}
