package org.fractalfmm.it.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;

/**
 * Times periodic sums against open ones of the same points, in turns: warm applies, and first plans
 * in new JVMs. Its argument is the number of points.
 */
public final class PeriodicCost {
  private static final int ROUNDS = 15;
  private static final int FIRST_PLANS = 7;
  private static final List<Map.Entry<String, Lattice>> CELLS =
      List.of(
          Map.entry("cube", Lattice.box(1, 1, 1)),
          Map.entry("box of 30 x 33 x 41", Lattice.box(30, 33, 41)),
          Map.entry("60 degrees", Lattice.triclinic(1, 1, 1, 60, 60, 60)));

  private PeriodicCost() {}

  /** A JVM for one first plan is also given the cell's number, and whether it repeats. */
  public static void main(String[] arguments) throws IOException {
    int count = Integer.parseInt(arguments[0]);
    if (arguments.length > 1) {
      Lattice lattice = CELLS.get(Integer.parseInt(arguments[1])).getValue();
      Points points = points(lattice, count);
      Fmm fmm =
          Boolean.parseBoolean(arguments[2])
              ? Fmm.kernel("laplace").periodic(lattice)
              : Fmm.kernel("laplace");
      System.out.println(seconds(() -> fmm.plan(points)));
      return;
    }
    for (int cell = 0; cell < CELLS.size(); cell++) {
      double[] extra = new double[FIRST_PLANS];
      for (int round = 0; round < extra.length; round++) {
        extra[round] = firstPlan(cell, true) - firstPlan(cell, false);
      }
      System.out.printf(
          Locale.ROOT,
          "%s: a first plan takes %.2f s more; ",
          CELLS.get(cell).getKey(),
          median(extra));
      applies(CELLS.get(cell).getValue(), count);
    }
  }

  private static double firstPlan(int cell, boolean periodic) throws IOException {
    ProcessHandle.Info self = ProcessHandle.current().info();
    List<String> command = new ArrayList<>(List.of(self.command().orElseThrow()));
    command.addAll(List.of(self.arguments().orElseThrow()));
    command.addAll(List.of(Integer.toString(cell), Boolean.toString(periodic)));
    try (BufferedReader out =
        new ProcessBuilder(command).start().inputReader(StandardCharsets.UTF_8)) {
      return Double.parseDouble(out.readLine());
    }
  }

  /** A machine's speed drifts, so each ratio is of two applies in a row. */
  private static void applies(Lattice lattice, int count) {
    double[] charges = new Random(2).doubles(count, -1, 1).toArray();
    Plan open = Fmm.kernel("laplace").plan(points(lattice, count));
    Plan periodic = Fmm.kernel("laplace").periodic(lattice).plan(points(lattice, count));
    double error = periodic.check(charges, periodic.apply(charges)).measured();
    double[] times = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      times[round] = seconds(() -> open.apply(charges));
      ratios[round] = seconds(() -> periodic.apply(charges)) / times[round];
    }
    System.out.printf(
        Locale.ROOT,
        "an apply %.2f times the open %.2f s; error %.1e%n",
        median(ratios),
        median(times),
        error);
  }

  private static Points points(Lattice lattice, int count) {
    Random random = new Random(1);
    double[][] axes = new double[3][count];
    for (double[] vector : lattice.vectors()) {
      for (int i = 0; i < count; i++) {
        double fraction = random.nextDouble();
        for (int axis = 0; axis < 3; axis++) {
          axes[axis][i] += fraction * vector[axis];
        }
      }
    }
    return Points.of(axes);
  }

  private static double seconds(Runnable task) {
    long start = System.nanoTime();
    task.run();
    return (System.nanoTime() - start) * 1e-9;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
