package org.fractalfmm.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.Evaluation;
import org.fractalfmm.engine.Statistics;
import org.fractalfmm.fit.Model;
import org.fractalfmm.fit.work.SumsDone;

/**
 * The JSON of {@code --report}, with its keys in the order of their coming. An object mapper would
 * load hundreds of classes.
 */
public final class Report {
  private final Map<String, Object> entries = new LinkedHashMap<>();

  private Report() {}

  private Report(
      ColumnsRead columns,
      Statistics plan,
      double dimension,
      double planSeconds,
      List<Double> applySeconds,
      ErrorEstimate error) {
    put("sources", plan.sources()).put("targets", plan.targets());
    put("columns", columns.names()).put("skipped", columns.skipped());
    put("kernel", plan.kernel()).put("scheme", plan.scheme()).put("strategy", plan.strategy());
    put("order", plan.order()).put("backend", plan.backend());
    put("seconds", "plan", planSeconds).put("seconds", "apply", applySeconds);
    put("tree", "depth", plan.depth()).put("tree", "leaves", plan.leaves());
    put("tree", "unresolved", plan.unresolvedLevels());
    // JSON has no NaN, which stands for too few points to tell.
    put("tree", "dimension", Double.isNaN(dimension) ? 0 : dimension);
    put("operations", plan.operations()).put("lists", plan.lists());
    put("error", "measured", error.measured()).put("error", "samples", error.samples());
  }

  public static Report of(Outcome outcome) {
    Evaluation done = outcome.evaluation();
    Report report =
        new Report(
            outcome.columns(),
            outcome.statistics(),
            outcome.dimension(),
            done.planSeconds(),
            outcome.applySeconds(),
            done.error());
    report.put("error", "worst", done.worstTarget()).put("error", "floor", done.roundingFloor());
    outcome
        .lattice()
        .ifPresent(
            lattice ->
                report
                    .put(
                        "periodic",
                        "vectors",
                        lattice.vectors().stream()
                            .map(vector -> Arrays.stream(vector).boxed().toList())
                            .toList())
                    .put("periodic", "background", done.hasBackground()));
    outcome.energy().ifPresent(energy -> report.put("energy", energy));
    return report;
  }

  /** The report of a fit or a prediction. */
  public static Report of(ColumnsRead columns, Model model, SumsDone sums) {
    return new Report(
            columns,
            sums.statistics(),
            sums.statistics().dimension(),
            sums.planSeconds(),
            sums.applySeconds(),
            sums.error())
        .put("degree", model.degree())
        .put("iterations", model.iterations())
        .put("residual", model.residual());
  }

  /** Adds a number, a text, or a list or map of such. */
  public Report put(String key, Object value) {
    entries.put(key, value);
    return this;
  }

  /** Adds an entry to the object under a key. */
  public Report put(String object, String key, Object value) {
    ((Report) entries.computeIfAbsent(object, absent -> new Report())).put(key, value);
    return this;
  }

  void write(OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      write(json, this);
      json.writeRaw('\n');
    }
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof Report report) {
      write(json, report.entries);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
