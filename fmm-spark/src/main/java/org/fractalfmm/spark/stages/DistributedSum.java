package org.fractalfmm.spark.stages;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.check.Tightening;
import org.fractalfmm.spark.partition.BlockCensus;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.PartitionCheck;
import org.fractalfmm.spark.partition.Partitioning;
import org.fractalfmm.spark.partition.Routes;
import org.fractalfmm.spark.partition.SeparationCriterion;
import org.fractalfmm.spark.partition.TopTree;
import org.jspecify.annotations.Nullable;

/** The whole distributed algorithm, as the driver sees it. It holds samples and counts, no more. */
public record DistributedSum(SumSettings settings, Inputs inputs, Progress progress) {
  private static final int CHECKED_TARGETS = 256;

  private static final double TIGHTEST = 1e-12;

  /**
   * The rows with their sums, and the RDD that stores them.
   *
   * @param judged the error without the results that are lost in rounding, which no tightening
   *     finds
   */
  public record Result(
      Dataset<Row> rows,
      ErrorEstimate error,
      double judged,
      Map<String, Object> report,
      JavaRDD<?> stored) {}

  /** The points in their partitions, and what the driver knows of them. */
  private record Partitioned(
      JavaRDD<Part> parts,
      TopTree top,
      List<BlockCensus> censuses,
      ChargedPoints sources,
      ChargedPoints targets) {}

  /** What the driver collects of a solved partition. */
  @DefaultSerializer(JavaSerializer.class)
  private record TaskReport(PartitionCheck check, TaskStatistics statistics)
      implements Serializable {}

  /** Computes the sums, and again more tightly while they miss the tolerance. */
  public Result run(@Nullable Integer partitions) {
    Partitioned spread =
        spread(partitions != null ? partitions : PartitionCount.of(inputs, settings));
    double goal = settings.tolerance();
    SumSettings planned = settings;
    for (int attempt = 1; ; attempt++) {
      Result result = attempt(spread, planned);
      double measured = result.judged();
      boolean last =
          attempt == Tightening.MOST_PLANS
              || planned.tolerance() <= TIGHTEST
              || settings.order() != null;
      if (Tightening.accepts(measured, goal, last)) {
        return result;
      }
      result.stored().unpersist(false);
      if (last) {
        throw Tightening.miss(
            measured,
            goal,
            settings.order() != null
                ? "the order is fixed; raise it, or leave it to follow from the tolerance"
                : "the sums cancel too far for the tightest plan; loosen the tolerance");
      }
      planned =
          settings.withTolerance(
              Math.max(TIGHTEST, Tightening.next(planned.tolerance(), measured, goal)));
    }
  }

  /** Builds the top tree from a sample, sends each row to its partition, and takes a census. */
  private Partitioned spread(int partitions) {
    int dimension = settings.dimension();
    double chance =
        (double) partitions * Partitioning.SAMPLES_A_PARTITION / Math.max(1, inputs.points());
    List<TableScan> scans =
        stage(
            "survey",
            () ->
                inputs.tables().stream()
                    .map(table -> TableScan.of(table, dimension, chance))
                    .toList());
    TableScan all = TableScan.join(scans, dimension);
    Broadcast<Partitioning> partitioning =
        inputs
            .context()
            .broadcast(Partitioning.of(all.box(), all.sample(), partitions, settings.costs()));
    JavaRDD<Part> parts = Part.shuffle(inputs, partitioning, settings);
    int checks = Math.max(2, (CHECKED_TARGETS + partitions - 1) / partitions);
    double checksATarget = (double) CHECKED_TARGETS / Math.max(1, inputs.targets());
    List<BlockCensus> censuses =
        stage(
            "partition",
            () ->
                parts
                    .map(
                        part ->
                            BlockCensus.of(
                                partitioning.value().top(),
                                part.sources(),
                                part.targets(),
                                (int) Math.max(checks, checksATarget * part.targets().size())))
                    .collect());
    return new Partitioned(
        parts,
        partitioning.value().top(),
        censuses,
        scans.get(0).sample(),
        scans.get(scans.size() - 1).sample());
  }

  /** The upward pass, the exchange, each partition's own sums, and the check. */
  private Result attempt(Partitioned spread, SumSettings planned) {
    SeparationCriterion separation =
        SeparationCriterion.of(spread.top(), planned.accuracy(spread.sources(), spread.targets()));
    Broadcast<Routes> routes =
        inputs.context().broadcast(Routes.of(spread.top(), separation, spread.censuses()));
    List<ChargedPoints> checked = spread.censuses().stream().map(BlockCensus::checked).toList();
    JavaRDD<Solved> solved =
        spread
            .parts()
            .zipPartitions(
                Exchange.imports(spread.parts(), routes, planned),
                (part, imports) ->
                    List.of(Solved.of(part.next(), imports.next(), checked, planned)).iterator())
            .persist(StorageLevel.DISK_ONLY());
    List<TaskReport> reports =
        stage(
            "apply",
            () -> solved.map(part -> new TaskReport(part.check(), part.statistics())).collect());
    List<PartitionCheck> checks = reports.stream().map(TaskReport::check).toList();
    double measured = PartitionCheck.error(settings.realKernel(), spread.censuses(), checks);
    ErrorEstimate error =
        new ErrorEstimate(
            PartitionCheck.lost(checks) ? 1 : measured,
            checked.stream().mapToInt(ChargedPoints::size).sum());
    List<TaskStatistics> tasks = reports.stream().map(TaskReport::statistics).toList();
    return new Result(
        rows(solved),
        error,
        measured,
        TaskStatistics.report(tasks, inputs, settings, spread.sources().fractalDimension(), error),
        solved);
  }

  private Dataset<Row> rows(JavaRDD<Solved> solved) {
    int results = settings.resultNames().size();
    int kept = inputs.resultSchema().size() - results;
    return ((org.apache.spark.sql.classic.SparkSession) inputs.spark())
        .internalCreateDataFrame(
            solved.flatMap(part -> part.joined(kept, results)).rdd(), inputs.resultSchema(), false);
  }

  /** Runs Spark jobs under a stage's name, and unwraps what the engine threw in a task. */
  private <T> T stage(String name, Supplier<T> jobs) {
    JavaSparkContext context = inputs.context();
    String description = context.getLocalProperty("spark.job.description");
    context.setJobDescription("fmm " + name);
    progress.update(name, 0);
    try {
      T result = jobs.get();
      progress.update(name, 1);
      return result;
    } catch (Exception failure) { // Scala throws SparkException, which is checked, undeclared.
      for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
        if (cause instanceof ToleranceException missed) {
          throw missed;
        } else if (cause instanceof BadInputException bad) {
          String message = String.valueOf(bad.getMessage());
          throw new BadInputException(
              "on an executor, "
                  + message.replaceFirst(
                      "Raise the heap.*",
                      "Ask for more partitions, or raise spark.executor.memory"),
              bad);
        }
      }
      throw failure;
    } finally {
      context.setJobDescription(description);
    }
  }
}
