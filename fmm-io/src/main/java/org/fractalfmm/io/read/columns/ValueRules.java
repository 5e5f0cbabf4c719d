package org.fractalfmm.io.read.columns;

import java.util.List;
import org.fractalfmm.api.source.SourceRequest;

/** Decides which columns are the values of a fit. */
record ValueRules(FileColumns columns, SourceRequest request) {
  /** The coordinates without any that is named as a value, such as the z of a terrain. */
  List<Column> without(List<Column> coordinates) {
    List<Column> values = columns.findAll(request.chargeColumns(), "--values");
    List<Column> rest = FileColumns.where(coordinates, column -> !values.contains(column));
    if (rest.isEmpty()
        || (rest.size() < coordinates.size() && !request.coordinateColumns().isEmpty())) {
      throw columns.problem(
          "a column cannot be both a coordinate and a value; see --coords and --values");
    }
    return rest;
  }

  List<Column> choose(List<Column> coordinates) {
    if (!request.chargeColumns().isEmpty()) {
      return columns.findAll(request.chargeColumns(), "--values");
    }
    List<Column> numeric =
        FileColumns.where(
            columns.data(),
            column ->
                !coordinates.contains(column)
                    && ChargeRules.isCandidate(column)
                    && !(columns.named() && ColumnNames.isIdentifier(column.key())));
    List<Column> named = FileColumns.where(numeric, column -> column.key().matches("values?"));
    List<Column> chosen = named.isEmpty() ? numeric : named;
    if (chosen.isEmpty()) {
      throw columns.problem(
          "there is no column of values beside the coordinates %s; if the last of those holds the values, name it with --values or lower --dim"
              .formatted(Column.labels(coordinates)));
    }
    if (chosen.size() > 1 && columns.named()) {
      throw columns.problem(
          "any of %s could be the values; choose with --values".formatted(Column.labels(chosen)));
    }
    return chosen;
  }
}
