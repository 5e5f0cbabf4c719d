package org.fractalfmm.spark.stages;

import org.apache.spark.SparkContext;

/**
 * The default number of partitions: enough to fit each task's share of a heap, and to use every
 * core.
 */
final class PartitionCount {
  private static final int MOST_POINTS = 2_000_000;
  private static final int FEWEST_POINTS = 20_000;

  /** What Spark itself keeps in a heap. */
  private static final long RESERVED = 128 << 20;

  // A task's bytes for each point, with its trees and its imports, and for each charge or result.
  private static final int BYTES_A_POINT = 500;
  private static final int BYTES_A_FIELD = 80;

  private PartitionCount() {}

  static int of(Inputs inputs, SumSettings settings) {
    SparkContext context = inputs.spark().sparkContext();
    int cores = context.defaultParallelism();
    int executors = Math.max(1, context.statusTracker().getExecutorInfos().length - 1);
    int tasks = context.getConf().getInt("spark.executor.cores", Math.max(1, cores / executors));
    long heap =
        context.isLocal()
            ? Runtime.getRuntime().maxMemory()
            : context.getConf().getSizeAsMb("spark.executor.memory", "1g") << 20;
    // Expansions grow with the square of the digits.
    double digits = Math.max(1, Math.log10(settings.tolerance()) / -6);
    double bytes =
        BYTES_A_POINT
            + BYTES_A_FIELD * digits * digits * (settings.fields() + settings.resultNames().size())
            + 2.0 * inputs.resultSchema().defaultSize();
    double fit = Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, (heap - RESERVED) / bytes / tasks));
    int needed = (int) Math.ceil(inputs.points() / fit);
    // Whole rounds of tasks leave no core idle at the end.
    int rounds = (needed + cores - 1) / cores;
    return (int)
        Math.max(
            1, Math.min((long) rounds * cores, Math.max(needed, inputs.points() / FEWEST_POINTS)));
  }
}
