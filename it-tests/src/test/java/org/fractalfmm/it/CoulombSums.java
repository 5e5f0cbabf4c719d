package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Direct sums of q / r and its gradient, which share no code with the product. */
final class CoulombSums {
  private final double[][] targets;
  private final int step;
  private final double[][] exact;

  /** Sums over sources (x, y, z, q) at the targets (x, y, z) whose index is a multiple of step. */
  CoulombSums(double[][] sources, double[][] targets, int step) {
    this.targets = targets;
    this.step = step;
    this.exact = new double[targets.length][];
    for (int i = 0; i < targets.length; i += step) {
      exact[i] = at(targets[i], sources);
    }
  }

  private static double[] at(double[] target, double[][] sources) {
    double[] sum = new double[4];
    for (double[] source : sources) {
      double dx = target[0] - source[0];
      double dy = target[1] - source[1];
      double dz = target[2] - source[2];
      double square = dx * dx + dy * dy + dz * dz;
      if (square > 0) {
        double value = source[3] / Math.sqrt(square);
        double slope = -value / square;
        sum[0] += value;
        sum[1] += slope * dx;
        sum[2] += slope * dy;
        sum[3] += slope * dz;
      }
    }
    return sum;
  }

  double valueError(Path csv) throws IOException {
    return error(csv, 0, 1);
  }

  double gradientError(Path csv) throws IOException {
    return error(csv, 1, 4);
  }

  /** The relative error in the 2-norm of some result columns. Rows must be in input order. */
  private double error(Path csv, int from, int to) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines.size())
        .as("a header, and a row for each target")
        .isEqualTo(1 + targets.length);
    double difference = 0;
    double norm = 0;
    for (int i = 0; i < targets.length; i += step) {
      double[] row =
          Arrays.stream(lines.get(1 + i).split(",")).mapToDouble(Double::parseDouble).toArray();
      assertThat(Arrays.copyOf(row, 3)).isEqualTo(Arrays.copyOf(targets[i], 3));
      for (int column = from; column < to; column++) {
        difference += Math.pow(row[3 + column] - exact[i][column], 2);
        norm += Math.pow(exact[i][column], 2);
      }
    }
    return Math.sqrt(difference / norm);
  }
}
