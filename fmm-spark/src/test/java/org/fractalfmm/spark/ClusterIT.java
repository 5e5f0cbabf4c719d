package org.fractalfmm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The job on a real standalone cluster, with Kryo and a kernel from --jars, while an executor is
 * killed.
 */
class ClusterIT {
  @TempDir Path folder;

  @Test
  @Timeout(value = 6, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void survivesTheLossOfAnExecutor() throws Exception {
    double[][] points = Sums.points(120_000, 1, 0.01, 1);
    Path input =
        Files.write(
            folder.resolve("in points.csv"),
            Stream.concat(
                    Stream.of("id,x,y,z,q"),
                    IntStream.range(0, points.length)
                        .mapToObj(
                            i ->
                                i
                                    + ","
                                    + Arrays.stream(points[i])
                                        .mapToObj(Double::toString)
                                        .collect(Collectors.joining(","))))
                .toList());
    Path output = folder.resolve("u.csv");
    ProcessBuilder command =
        new ProcessBuilder(
            "./local-cluster",
            "eval",
            input.toString(),
            "--jars",
            "../examples/kernel-plugin/target/kernel-plugin.jar",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--kernel",
            "powered-exponential:length=0.3,power=1",
            "--tol",
            "1e-4",
            "--partitions",
            "6",
            "-o",
            output.toString());
    command.environment().put("FMM_CLUSTER_DIR", folder.resolve("logs").toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process cluster = command.redirectErrorStream(true).start();
    List<ProcessHandle> processes = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    try (BufferedReader said = cluster.inputReader()) {
      for (String line; (line = said.readLine()) != null; ) {
        lines.add(line);
        // By now each executor holds shuffled points that no other has.
        if (line.equals("stage    apply") && processes.isEmpty()) {
          cluster.descendants().forEach(processes::add);
          List<ProcessHandle> executors =
              cluster.children().flatMap(ProcessHandle::children).toList();
          assertThat(executors).hasSize(2);
          Thread.sleep(1000);
          executors.get(0).destroyForcibly();
        }
      }
      assertThat(cluster.waitFor()).as(String.join("\n", lines)).isZero();
    } finally {
      cluster.destroy();
    }
    assertThat(processes).hasSize(6).noneMatch(ProcessHandle::isAlive);
    assertThat(folder.resolve("logs/driver.log")).content().contains("Lost executor");
    assertThat(
            Sums.error(
                read(output, points.length),
                points,
                points,
                (d, r, q) -> new double[] {q[0] * Math.exp(-r / 0.3)},
                0,
                1))
        .isLessThan(1e-4);
  }

  private static double[][] read(Path output, int count) throws IOException {
    double[][] results = new double[count][];
    try (Stream<Path> files = Files.list(output)) {
      for (Path part :
          files.filter(file -> file.getFileName().toString().startsWith("part-")).toList()) {
        for (String line : Files.readAllLines(part).stream().skip(1).toList()) {
          String[] cells = line.split(",", -1);
          assertThat(results[Integer.parseInt(cells[0])]).isNull();
          results[Integer.parseInt(cells[0])] = new double[] {Double.parseDouble(cells[5])};
        }
      }
    }
    assertThat(Arrays.asList(results)).doesNotContainNull();
    return results;
  }
}
