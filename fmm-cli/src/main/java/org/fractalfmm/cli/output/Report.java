package org.fractalfmm.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.engine.Statistics;

/** The JSON of {@code --report}. It is streamed: an object mapper loads hundreds of classes. */
final class Report {
  private Report() {}

  static void write(Outcome outcome, OutputStream out) throws IOException {
    Statistics plan = outcome.statistics();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
      json.writeStartObject();
      json.writeNumberField("sources", plan.sources());
      json.writeNumberField("targets", plan.targets());
      writeColumns(json, outcome.columns());
      json.writeStringField("kernel", plan.kernel());
      json.writeStringField("scheme", plan.scheme());
      json.writeStringField("strategy", plan.strategy());
      json.writeNumberField("order", plan.order());
      json.writeStringField("backend", plan.backend());
      writeSeconds(json, outcome);
      writeTree(json, plan, outcome.dimension());
      writeCounts(json, "operations", plan.operations());
      writeCounts(json, "lists", plan.lists());
      json.writeObjectFieldStart("error");
      json.writeNumberField("measured", outcome.evaluation().error().measured());
      json.writeNumberField("samples", outcome.evaluation().error().samples());
      json.writeNumberField("worst", outcome.evaluation().worstTarget());
      json.writeNumberField("floor", outcome.evaluation().roundingFloor());
      json.writeEndObject();
      if (outcome.energy().isPresent()) {
        json.writeNumberField("energy", outcome.energy().getAsDouble());
      }
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeColumns(JsonGenerator json, ColumnsRead columns) throws IOException {
    json.writeObjectFieldStart("columns");
    for (Map.Entry<String, List<String>> names : columns.names().entrySet()) {
      json.writeFieldName(names.getKey());
      json.writeArray(names.getValue().toArray(String[]::new), 0, names.getValue().size());
    }
    json.writeEndObject();
    writeCounts(json, "skipped", columns.skipped());
  }

  private static void writeSeconds(JsonGenerator json, Outcome outcome) throws IOException {
    json.writeObjectFieldStart("seconds");
    json.writeNumberField("plan", outcome.evaluation().planSeconds());
    json.writeArrayFieldStart("apply");
    for (double seconds : outcome.applySeconds()) {
      json.writeNumber(seconds);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeTree(JsonGenerator json, Statistics plan, double dimension)
      throws IOException {
    json.writeObjectFieldStart("tree");
    json.writeNumberField("depth", plan.depth());
    json.writeNumberField("leaves", plan.leaves());
    json.writeArrayFieldStart("unresolved");
    for (int level : plan.unresolvedLevels()) {
      json.writeNumber(level);
    }
    json.writeEndArray();
    // JSON has no NaN, which stands for too few points to tell.
    json.writeNumberField("dimension", Double.isNaN(dimension) ? 0 : dimension);
    json.writeEndObject();
  }

  private static void writeCounts(JsonGenerator json, String key, Map<String, Long> counts)
      throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }
}
