package org.fractalfmm.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say where the samples of a fit come from. */
public final class SampleOptions {
  @Parameters(
      paramLabel = "DATA",
      description =
          "A file of points and values, in any format that eval reads; - is a table on standard input.")
  String source = "";

  @Option(
      names = "--values",
      paramLabel = "NAME",
      split = ",",
      description = "The columns to fit. Default: the one beside the coordinates.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--nugget-column",
      paramLabel = "NAME",
      description =
          "A column with the variance of each sample's own error, which adds to --nugget.")
  @Nullable String nuggetColumn;

  @Mixin FileOptions file = new FileOptions();

  /**
   * What was read.
   *
   * @param set the points, with the values as their charges
   * @param nuggets null without such a column
   */
  public record SamplesRead(PointSet set, double @Nullable [] nuggets) {
    public ColumnsRead columns() {
      long skipped = set.skipped().rows().cardinality();
      return new ColumnsRead(
          set.coordinateColumns(), set.chargeColumns(), set.coordinateColumns(), skipped, skipped);
    }
  }

  public String source() {
    return source;
  }

  public SamplesRead read(Plugins plugins, Transform transform, Consumer<String> notices)
      throws IOException {
    if (nuggetColumn != null && values.isEmpty()) {
      throw new BadInputException("with --nugget-column, name the columns to fit with --values");
    }
    List<String> names = Stream.concat(values.stream(), Stream.ofNullable(nuggetColumn)).toList();
    PointSet set =
        plugins.read(
            source, file.request(transform, notices).withValues().withChargeColumns(names));
    if (set.chargeColumns().isEmpty() && !(names.isEmpty() && set.coordinateColumns().isEmpty())) {
      throw new BadInputException(
          source + " has no columns of values to choose from; fit a table that has them");
    }
    if (nuggetColumn == null) {
      return new SamplesRead(set, null);
    }
    int last = set.charges().size() - 1;
    return new SamplesRead(
        PointSet.of(set.points(), set.charges().subList(0, last))
            .withColumns(set.coordinateColumns(), set.chargeColumns().subList(0, last))
            .withSkipped(set.skipped()),
        set.charges().get(last));
  }
}
