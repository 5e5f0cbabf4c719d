package org.fractalfmm.spark.stages;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.engine.Statistics;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.spark.partition.PartitionCheck;

/** The counts and times of one partition's task, from which the report is made. */
final class TaskStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, Long> operations = new LinkedHashMap<>();
  private String backend = "";
  private int order;
  private int depth;
  private long leaves;
  private int received;
  private double planSeconds;
  private double applySeconds;
  private double seconds;
  private double energy = Double.NaN;

  /** Plans, applies and checks, and counts the work. */
  PartitionCheck.Contribution sum(
      SumSettings settings, Points sources, Points targets, List<double[]> charges) {
    long start = System.nanoTime();
    Plan plan = settings.fmmForPartition().plan(sources, targets);
    long planned = System.nanoTime();
    List<double[]> results = plan.apply(charges);
    planSeconds += (planned - start) * 1e-9;
    applySeconds += (System.nanoTime() - planned) * 1e-9;
    Statistics statistics = plan.statistics();
    if (operations.isEmpty()) {
      backend = statistics.backend();
      depth = statistics.depth();
      leaves = statistics.leaves();
    }
    order = Math.max(order, statistics.order());
    statistics.operations().forEach((name, count) -> operations.merge(name, count, Long::sum));
    return new PartitionCheck.Contribution(results, plan.check(charges, results).measured());
  }

  /** Records the energy, half the sum of q u, if the kernel is real and scalar. */
  void addEnergy(double[] charges, double[] results, RealKernel kernel) {
    if (kernel.kernel().shape().equals(Shape.SCALAR)) {
      int stride = kernel.rows();
      energy =
          IntStream.range(0, charges.length)
                  .mapToDouble(i -> charges[i] * results[i * stride])
                  .sum()
              / 2;
    }
  }

  void finish(int receivedSources, long start) {
    received = receivedSources;
    seconds = (System.nanoTime() - start) * 1e-9;
  }

  /** The keys of eval's report, with counts and times added over all tasks, and Spark's own. */
  static Map<String, Object> report(
      List<TaskStatistics> tasks,
      Inputs inputs,
      SumSettings settings,
      double dimension,
      ErrorEstimate error) {
    Map<String, Long> operations = new LinkedHashMap<>();
    tasks.forEach(
        task -> task.operations.forEach((name, count) -> operations.merge(name, count, Long::sum)));
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("sources", inputs.sources());
    report.put("targets", inputs.targets());
    report.put("kernel", Spec.parse(settings.kernel()).toString());
    report.put("scheme", Spec.parse(settings.scheme()).name());
    report.put("strategy", Spec.parse(settings.strategy()).name());
    report.put("order", tasks.stream().mapToInt(task -> task.order).max().orElseThrow());
    report.put("backend", tasks.get(0).backend);
    report.put(
        "seconds",
        new TreeMap<>(
            Map.of(
                "plan",
                total(tasks, task -> task.planSeconds),
                "apply",
                List.of(total(tasks, task -> task.applySeconds)))));
    report.put(
        "tree",
        new TreeMap<>(
            Map.of(
                "depth", tasks.stream().mapToInt(task -> task.depth).max().orElseThrow(),
                "leaves", tasks.stream().mapToLong(task -> task.leaves).sum(),
                "dimension", Double.isNaN(dimension) ? 0 : dimension)));
    report.put("operations", operations);
    report.put(
        "error", new TreeMap<>(Map.of("measured", error.measured(), "samples", error.samples())));
    double energy = total(tasks, task -> task.energy);
    if (!Double.isNaN(energy)) {
      report.put("energy", energy);
    }
    report.put(
        "partitions",
        new TreeMap<>(
            Map.of(
                "seconds", tasks.stream().map(task -> task.seconds).toList(),
                "received", tasks.stream().map(task -> task.received).toList())));
    return Collections.unmodifiableMap(report);
  }

  private static double total(List<TaskStatistics> tasks, ToDoubleFunction<TaskStatistics> of) {
    return tasks.stream().mapToDouble(of).sum();
  }
}
