package org.fractalfmm.io.read.columns;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.fractalfmm.api.source.SourceRequest;

/** Decides which columns are coordinates. */
record CoordinateRules(FileColumns columns, SourceRequest request) {
  private static final List<String> AXES = List.of("x", "y", "z");

  List<Column> choose() {
    if (!request.coordinateColumns().isEmpty()) {
      return asStated();
    }
    List<Column> chosen = columns.named() ? byName() : byPosition();
    if (request.dimension().isEmpty() && chosen.size() < AXES.size()) {
      columns.notice("the only coordinates are " + Column.labels(chosen));
    }
    return chosen;
  }

  private List<Column> asStated() {
    OptionalInt stated = request.dimension();
    List<Column> chosen = columns.findAll(request.coordinateColumns(), "--coords");
    if (chosen.size() > AXES.size() || chosen.size() != stated.orElse(chosen.size())) {
      String wanted = stated.isPresent() ? "--dim is " + stated.getAsInt() : "3 is the most";
      throw columns.problem("--coords names %s columns, but %s".formatted(chosen.size(), wanted));
    }
    if (Set.copyOf(chosen).size() < chosen.size()) {
      throw columns.problem("--coords names a column twice");
    }
    return chosen;
  }

  private List<Column> byName() {
    Optional<List<Column>> alike = columns.has("x") ? Optional.empty() : onlyFamily();
    if (alike.isPresent()) {
      columns.notice("the coordinates are taken from " + Column.labels(alike.get()));
      return alike.get();
    }
    int dimension = request.dimension().orElse(columns.has("z") ? 3 : columns.has("y") ? 2 : 1);
    return AXES.stream().limit(dimension).map(axis -> columns.find(axis, "--coords")).toList();
  }

  /** Columns such as pos_x, pos_y and pos_z, if there is just one such family and it has no gap. */
  private Optional<List<Column>> onlyFamily() {
    Map<ColumnNames.AxisName, Column> axes = new HashMap<>();
    for (Column column : columns.data()) {
      Optional<ColumnNames.AxisName> name = ColumnNames.axis(column.key());
      if (name.isPresent() && axes.put(name.get(), column) != null) {
        return Optional.empty();
      }
    }
    List<Column> inOrder =
        axes.entrySet().stream()
            .sorted(Comparator.comparingInt(entry -> entry.getKey().axis()))
            .map(Map.Entry::getValue)
            .toList();
    int dimension = request.dimension().orElse(axes.size());
    boolean whole =
        axes.keySet().stream().map(ColumnNames.AxisName::family).distinct().count() == 1
            && axes.keySet().stream().allMatch(name -> name.axis() < axes.size())
            && dimension <= axes.size();
    return whole ? Optional.of(inOrder.subList(0, dimension)) : Optional.empty();
  }

  private List<Column> byPosition() {
    int dimension = request.dimension().orElse(AXES.size());
    if (columns.data().size() < dimension) {
      throw columns.problem(
          "too few columns for %s coordinates; say how many there are with --dim"
              .formatted(dimension));
    }
    if (columns.numbered()) {
      columns.notice("the header only numbers the columns, so they are taken by position");
    }
    return columns.data().subList(0, dimension);
  }
}
