package org.fractalfmm.spark.stages;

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
import org.fractalfmm.engine.partition.Audit;
import org.fractalfmm.engine.partition.Census;
import org.fractalfmm.engine.partition.Cloud;
import org.fractalfmm.engine.partition.Partitioning;
import org.fractalfmm.engine.partition.Reach;
import org.fractalfmm.engine.partition.Routes;
import org.fractalfmm.engine.partition.TopTree;
import org.fractalfmm.engine.plan.Tightening;
import org.jspecify.annotations.Nullable;

/** The whole distributed algorithm, as the driver sees it. It holds samples and counts, no more. */
public record DistributedSum(Method method, Inputs inputs, Progress progress) {
  private static final int CHECKED_TARGETS = 256;

  private static final double TIGHTEST = 1e-12;

  /** The rows with their sums, and the RDD that stores them. */
  public record Result(
      Dataset<Row> rows, ErrorEstimate error, Map<String, Object> report, JavaRDD<?> stored) {}

  /** The points in their partitions, and what the driver knows of them. */
  private record Spread(
      JavaRDD<Part> parts, TopTree top, List<Census> censuses, Cloud sources, Cloud targets) {}

  /** What the driver collects of a solved partition. */
  private record Summary(Audit audit, Tally tally) implements Serializable {}

  public Result run(@Nullable Integer partitions) {
    Spread spread = spread(partitions != null ? partitions : PartitionCount.of(inputs, method));
    double goal = method.tolerance();
    Method planned = method;
    for (int attempt = 1; ; attempt++) {
      Result result = attempt(spread, planned);
      double measured = result.error().measured();
      boolean last =
          attempt == Tightening.MOST_PLANS
              || planned.tolerance() <= TIGHTEST
              || method.order() != null;
      if (Tightening.accepts(measured, goal, last)) {
        return result;
      }
      result.stored().unpersist(false);
      if (last) {
        throw Tightening.miss(
            measured,
            goal,
            method.order() != null
                ? "the order is fixed; raise it, or leave it to follow from the tolerance"
                : "the sums cancel too far for the tightest plan; loosen the tolerance");
      }
      planned =
          method.withTolerance(
              Math.max(TIGHTEST, Tightening.next(planned.tolerance(), measured, goal)));
    }
  }

  /** Builds the top tree from a sample, sends each row to its partition, and takes a census. */
  private Spread spread(int partitions) {
    int dimension = method.dimension();
    double chance =
        (double) partitions * Partitioning.SAMPLES_A_PARTITION / Math.max(1, inputs.points());
    List<Survey> surveys =
        stage(
            "survey",
            () ->
                inputs.tables().stream()
                    .map(table -> Survey.of(table, dimension, chance))
                    .toList());
    Survey all = Survey.join(surveys, dimension);
    Broadcast<Partitioning> partitioning =
        inputs
            .context()
            .broadcast(Partitioning.of(all.box(), all.sample(), partitions, method.costs()));
    JavaRDD<Part> parts = Part.shuffle(inputs, partitioning, method);
    int checks = Math.max(2, (CHECKED_TARGETS + partitions - 1) / partitions);
    double checksATarget = (double) CHECKED_TARGETS / Math.max(1, inputs.targets());
    List<Census> censuses =
        stage(
            "partition",
            () ->
                parts
                    .map(
                        part ->
                            Census.of(
                                partitioning.value().top(),
                                part.sources(),
                                part.targets(),
                                (int) Math.max(checks, checksATarget * part.targets().size())))
                    .collect());
    return new Spread(
        parts,
        partitioning.value().top(),
        censuses,
        surveys.get(0).sample(),
        surveys.get(surveys.size() - 1).sample());
  }

  /** The upward pass, the exchange, each partition's own sums, and the check. */
  private Result attempt(Spread spread, Method planned) {
    Reach reach = Reach.of(spread.top(), planned.accuracy(spread.sources(), spread.targets()));
    Broadcast<Routes> routes =
        inputs.context().broadcast(Routes.of(spread.top(), reach, spread.censuses()));
    List<Cloud> checked = spread.censuses().stream().map(Census::checked).toList();
    JavaRDD<Solved> solved =
        spread
            .parts()
            .zipPartitions(
                Exchange.imports(spread.parts(), routes, planned),
                (part, imports) ->
                    List.of(Solved.of(part.next(), imports.next(), checked, planned)).iterator())
            .persist(StorageLevel.DISK_ONLY());
    List<Summary> summaries =
        stage("apply", () -> solved.map(part -> new Summary(part.audit(), part.tally())).collect());
    ErrorEstimate error =
        new ErrorEstimate(
            Audit.error(
                method.realKernel(),
                spread.censuses(),
                summaries.stream().map(Summary::audit).toList()),
            checked.stream().mapToInt(Cloud::size).sum());
    List<Tally> tallies = summaries.stream().map(Summary::tally).toList();
    return new Result(
        rows(solved),
        error,
        Tally.report(tallies, inputs, method, spread.sources().fractalDimension(), error),
        solved);
  }

  private Dataset<Row> rows(JavaRDD<Solved> solved) {
    int results = method.resultNames().size();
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
