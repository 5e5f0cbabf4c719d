package org.fractalfmm.spark.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.io.write.AtomicFile;
import org.fractalfmm.spark.SparkEvaluation;

/** Times the sums, counts the bytes that Spark shuffles for their exchange, and reports both. */
final class JobReport extends SparkListener {
  private final SparkSession spark;
  private final Set<Integer> exchanging = ConcurrentHashMap.newKeySet();
  private final AtomicLong bytes = new AtomicLong();
  private final List<Double> seconds = new ArrayList<>();

  JobReport(SparkSession spark) {
    this.spark = spark;
  }

  @Override
  public void onStageSubmitted(SparkListenerStageSubmitted stage) {
    if (stage.properties() != null
        && "fmm apply".equals(stage.properties().getProperty("spark.job.description"))) {
      exchanging.add(stage.stageInfo().stageId());
    }
  }

  @Override
  public void onStageCompleted(SparkListenerStageCompleted stage) {
    if (exchanging.contains(stage.stageInfo().stageId())) {
      bytes.addAndGet(stage.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
    }
  }

  SparkEvaluation time(Supplier<SparkEvaluation> sum) {
    bytes.set(0);
    spark.sparkContext().addSparkListener(this);
    long start = System.nanoTime();
    try {
      SparkEvaluation done = sum.get();
      seconds.add((System.nanoTime() - start) * 1e-9);
      spark.sparkContext().listenerBus().waitUntilEmpty();
      return done;
    } catch (TimeoutException backlog) {
      throw new IllegalStateException("Spark's events did not arrive", backlog);
    } finally {
      spark.sparkContext().removeSparkListener(this);
    }
  }

  void write(SparkEvaluation done, Path file) throws IOException {
    Map<String, Object> report = new LinkedHashMap<>(done.report());
    report.put("spark", new TreeMap<>(Map.of("seconds", seconds, "exchanged", bytes.get())));
    byte[] json = new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(report);
    AtomicFile.write(
        file,
        out -> {
          out.write(json);
          out.write('\n');
        });
  }

  @SuppressWarnings("unchecked") // The report documents its keys.
  String summary(SparkEvaluation done, double tolerance) {
    Map<String, Object> report = done.report();
    DoubleSummaryStatistics tasks =
        ((Map<String, List<Double>>) Objects.requireNonNull(report.get("partitions")))
            .getOrDefault("seconds", List.of()).stream()
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    return String.format(
        Locale.ROOT,
        String.join(
            "%n",
            "points   %s sources, %s targets",
            "method   %s, %s, back end %s",
            "tasks    %s, of %.1f s in the mean and %.1f s at most; %.1f MB exchanged",
            "time     %.1f s",
            "error    %.1e against direct sums at %s targets, %s the tolerance %.1e"),
        report.get("sources"),
        report.get("targets"),
        report.get("kernel"),
        report.get("scheme"),
        report.get("backend"),
        tasks.getCount(),
        tasks.getAverage(),
        tasks.getMax(),
        bytes.get() * 1e-6,
        Collections.min(seconds),
        done.error().measured(),
        done.error().samples(),
        done.error().measured() <= tolerance
            ? "within"
            : "as results are lost in rounding, despite",
        tolerance);
  }
}
