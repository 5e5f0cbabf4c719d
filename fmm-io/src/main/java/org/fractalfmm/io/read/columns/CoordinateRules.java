package org.fractalfmm.io.read.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.fractalfmm.api.source.SourceRequest;

/** Decides which columns are coordinates. */
record CoordinateRules(FileColumns columns, SourceRequest request) {
  private static final List<String> AXES = List.of("x", "y", "z");

  List<Column> choose() {
    if (!request.coordinateColumns().isEmpty()) {
      return asStated();
    }
    for (List<String> names : request.preferredCoordinates()) {
      if (columns.named() && names.stream().map(Column::key).allMatch(columns::has)) {
        return each(names);
      }
    }
    List<Column> chosen = columns.named() ? byName() : byPosition();
    if (request.dimension().isEmpty() && chosen.size() < AXES.size()) {
      columns.notice(
          "the only coordinates are " + Column.labels(chosen) + "; --coords names others");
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
    Optional<List<Column>> guess =
        columns.has("x") ? Optional.empty() : onlyFamily().or(this::numbered);
    guess.ifPresent(this::noteGuess);
    if (guess.isEmpty() && !columns.has("x") && (columns.has("lat") || columns.has("latitude"))) {
      throw columns.problem(
          "no column is named \"x\"; choose columns with --coords, and give --geographic if they are longitude and latitude");
    }
    return guess.orElseGet(this::xyz);
  }

  /** Beside X and Y, a column Z is the coordinate, and z perhaps a redshift. */
  private List<Column> xyz() {
    int dimension = request.dimension().orElse(columns.has("z") ? 3 : columns.has("y") ? 2 : 1);
    List<String> axes = AXES.subList(0, dimension);
    List<Column> all = FileColumns.where(columns.data(), column -> axes.contains(column.key()));
    if (all.size() <= dimension) {
      return each(axes);
    }
    List<List<Column>> alike =
        all.stream().collect(Collectors.groupingBy(CoordinateRules::spelling)).values().stream()
            .map(family -> family.stream().sorted(Comparator.comparing(Column::key)).toList())
            .filter(family -> family.stream().map(Column::key).toList().equals(axes))
            .toList();
    List<Column> chosen = alike.size() == 1 ? alike.get(0) : each(axes);
    noteGuess(chosen);
    return chosen;
  }

  private List<Column> each(List<String> axes) {
    return axes.stream().map(axis -> columns.find(axis, "--coords")).toList();
  }

  /** What the name of an axis shares with those of its fellows: its letter's case, and its unit. */
  private static String spelling(Column axis) {
    return axis.name().replaceFirst("^[xyz]", "x").replaceFirst("^[XYZ]", "X");
  }

  /** Columns such as pos_x, pos_y and pos_z, if just one such family has a first axis. */
  private Optional<List<Column>> onlyFamily() {
    List<ColumnNames.AxisName> names =
        columns.data().stream().flatMap(column -> ColumnNames.axis(column.key()).stream()).toList();
    List<String> families =
        names.stream().filter(name -> name.axis() == 0).map(ColumnNames.AxisName::family).toList();
    List<Column> axes = new ArrayList<>();
    for (int axis = 0; families.size() == 1 && axis == axes.size() && axis < AXES.size(); axis++) {
      Optional<ColumnNames.AxisName> wanted =
          Optional.of(new ColumnNames.AxisName(families.get(0), axis));
      List<Column> found =
          FileColumns.where(
              columns.data(), column -> ColumnNames.axis(column.key()).equals(wanted));
      axes.addAll(found.size() == 1 ? found : List.of());
    }
    int dimension = request.dimension().orElse(axes.size());
    // A further axis that is named in another way leaves the dimension in doubt.
    boolean more =
        request.dimension().isEmpty()
            && names.stream().anyMatch(name -> name.axis() >= axes.size());
    return axes.isEmpty() || dimension > axes.size() || more
        ? Optional.empty()
        : Optional.of(axes.subList(0, dimension));
  }

  /** Two or three columns such as 0, 1, 2 among named ones: an array to which those were added. */
  private Optional<List<Column>> numbered() {
    List<Column> array =
        FileColumns.where(columns.data(), column -> ColumnNames.areNumbered(List.of(column.key())));
    boolean fits =
        array.size() > 1
            && array.size() <= AXES.size()
            && array.size() == request.dimension().orElse(array.size());
    return Optional.of(array)
        .filter(axes -> fits && ColumnNames.areNumbered(axes.stream().map(Column::key).toList()));
  }

  private void noteGuess(List<Column> chosen) {
    columns.notice("the coordinates are taken from " + Column.labels(chosen));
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
