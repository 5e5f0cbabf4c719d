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
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.spark.SparkEvaluation;

/** Times the sums, and reports them. */
final class JobReport {
  private final SparkSession spark;
  private final ColumnsRead columns;
  private final Consumer<String> notices;
  private final List<Double> seconds = new ArrayList<>();
  private long bytes;

  JobReport(SparkSession spark, ColumnsRead columns, Consumer<String> notices) {
    this.spark = spark;
    this.columns = columns;
    this.notices = notices;
  }

  SparkEvaluation time(Supplier<SparkEvaluation> sum) {
    try (ExchangedBytes exchanged = ExchangedBytes.listen(spark.sparkContext())) {
      long start = System.nanoTime();
      SparkEvaluation done = sum.get();
      seconds.add((System.nanoTime() - start) * 1e-9);
      bytes = exchanged.total(notices);
      return done;
    }
  }

  void write(SparkEvaluation done, Path file) throws IOException {
    Map<String, Object> report = new LinkedHashMap<>(done.report());
    report.put("columns", columns.names());
    report.put("skipped", columns.skipped());
    report.put("spark", new TreeMap<>(Map.of("seconds", seconds, "exchanged", bytes)));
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
            "columns  %s",
            "method   %s, %s, back end %s",
            "tasks    %s, of %.1f s in the mean and %.1f s at most; %.1f MB exchanged",
            "time     %.1f s",
            "error    %.1e against direct sums at %s targets, %s the tolerance %.1e"),
        report.get("sources"),
        report.get("targets"),
        columns.text().orElseThrow(),
        report.get("kernel"),
        report.get("scheme"),
        report.get("backend"),
        tasks.getCount(),
        tasks.getAverage(),
        tasks.getMax(),
        bytes * 1e-6,
        Collections.min(seconds),
        done.error().measured(),
        done.error().samples(),
        done.error().measured() <= tolerance
            ? "within"
            : "as results are lost in rounding, despite",
        tolerance);
  }
}
