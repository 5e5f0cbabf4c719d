package org.fractalfmm.io.read.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.input.Limits;

/** Decides, for every format, which columns are coordinates and which are charges. */
public final class ColumnRules {
  private static final List<String> AXES = List.of("x", "y", "z");
  private static final Set<String> CHARGES = Set.of("q", "charge", "m", "mass", "w", "weight");
  private static final Set<Column.Type> NO_CANDIDATES =
      Set.of(Column.Type.TEXT, Column.Type.ATTRIBUTE);

  private final Path file;
  private final List<Column> columns;
  private final SourceRequest request;
  private final boolean hasHeader;

  private ColumnRules(Path file, List<Column> columns, SourceRequest request) {
    this.file = file;
    this.columns = columns;
    this.request = request;
    this.hasHeader = columns.stream().anyMatch(column -> !column.name().isEmpty());
  }

  /**
   * Chooses the columns that a request needs from those of a file.
   *
   * @throws BadInputException if the choice is ambiguous or cannot be met
   */
  public static Selection select(Path file, List<Column> columns, SourceRequest request) {
    if (columns.size() > Limits.COLUMNS) {
      throw new BadInputException(
          "%s has %s columns, and the limit is %s; it needs a row for each point"
              .formatted(file, columns.size(), Limits.COLUMNS));
    }
    return new ColumnRules(file, columns, request).select();
  }

  private Selection select() {
    List<Column> coordinates = coordinates();
    List<SelectedColumn> fields = new ArrayList<>();
    coordinates.forEach(column -> fields.add(new SelectedColumn(column, false)));
    int step = 1;
    if (request.chargeSize() > 0) {
      List<SelectedColumn> charges = fieldsOf(charges(coordinates));
      fields.addAll(charges);
      step = step(charges.size());
    }
    boolean dimensionGuessed =
        request.dimension().isEmpty() && request.coordinateColumns().isEmpty();
    if (dimensionGuessed && coordinates.size() < AXES.size()) {
      notice("the only coordinates are " + Column.labels(coordinates));
    }
    List<Column> kept = request.keptColumns().stream().map(name -> find(name, "--keep")).toList();
    return new Selection(fields, kept, coordinates.size(), request.chargeSize(), step);
  }

  private List<Column> coordinates() {
    OptionalInt stated = request.dimension();
    List<String> names = request.coordinateColumns();
    if (!names.isEmpty()) {
      if (names.size() > AXES.size() || names.size() != stated.orElse(names.size())) {
        String wanted = stated.isPresent() ? "--dim is " + stated.getAsInt() : "3 is the most";
        throw problem("--coords names %s columns, but %s".formatted(names.size(), wanted));
      }
      List<Column> chosen = names.stream().map(name -> find(name, "--coords")).toList();
      if (Set.copyOf(chosen).size() < chosen.size()) {
        throw problem("--coords names a column twice");
      }
      return chosen;
    }
    if (hasHeader) {
      int dimension = stated.orElse(has("z") ? 3 : has("y") ? 2 : 1);
      return AXES.stream().limit(dimension).map(axis -> find(axis, "--coords")).toList();
    }
    int dimension = stated.orElse(AXES.size());
    if (columns.size() < dimension) {
      throw problem(
          "too few columns for %s coordinates; say how many there are with --dim"
              .formatted(dimension));
    }
    return columns.subList(0, dimension);
  }

  private List<Column> charges(List<Column> coordinates) {
    if (!request.chargeColumns().isEmpty()) {
      return request.chargeColumns().stream().map(name -> find(name, "--charges")).toList();
    }
    List<Column> others =
        where(
            columns,
            column -> coordinates.stream().noneMatch(axis -> axis.index() == column.index()));
    List<Column> chosen = hasHeader ? chargesByName(others) : chargesByPosition(others);
    if (chosen.isEmpty()) {
      String unused = others.isEmpty() ? "" : " (not used: " + Column.labels(others) + ")";
      notice("there is no column of charges" + unused + ", so each charge is 1");
    }
    return chosen;
  }

  private List<Column> chargesByPosition(List<Column> others) {
    List<Column> text = where(others, column -> column.type() == Column.Type.TEXT);
    if (!text.isEmpty()) {
      notice("the text in " + Column.labels(text) + " is not used");
    }
    return where(others, column -> column.type() != Column.Type.TEXT);
  }

  private List<Column> chargesByName(List<Column> others) {
    List<Column> named =
        where(
            others,
            column -> column.type() == Column.Type.CHARGE || CHARGES.contains(column.key()));
    // A column without a name among named ones is a data frame's row index.
    List<Column> numeric =
        where(others, column -> !NO_CANDIDATES.contains(column.type()) && !column.name().isEmpty());
    boolean byName = !named.isEmpty() && !areComponents(numeric);
    List<Column> candidates = byName ? named : numeric;
    if (candidates.size() > 1 && !areComponents(candidates)) {
      throw problem(
          "any of %s could be the charges; choose with --charges"
              .formatted(Column.labels(candidates)));
    }
    if (!byName && !candidates.isEmpty()) {
      notice("the charges are taken from " + Column.labels(candidates));
    }
    return candidates;
  }

  /** Whether the names spell out one charge of the wanted kind: px, py, pz or q_re, q_im. */
  private boolean areComponents(List<Column> candidates) {
    String keys = String.join(",", candidates.stream().map(Column::key).toList());
    return candidates.size() == request.chargeSize()
        && keys.matches(request.complex() ? "[^,]*,[^,]*im(ag)?" : "(.*)x,\\1y(,\\1z)?");
  }

  private List<SelectedColumn> fieldsOf(List<Column> charges) {
    List<SelectedColumn> fields = new ArrayList<>();
    for (Column column : charges) {
      fields.add(new SelectedColumn(column, false));
      if (column.type() == Column.Type.COMPLEX) {
        if (!request.complex()) {
          throw problem("the charges are complex, but the kernel is real; save their real parts");
        }
        fields.add(new SelectedColumn(column, true));
      }
    }
    return fields;
  }

  /** The {@link Selection#step} for this number of charge fields, which must make whole charges. */
  private int step(int fields) {
    int size = request.chargeSize();
    if (request.complex() && (fields == 0 || fields == size / 2)) {
      notice("the charges have no imaginary parts, so those are 0");
      return 2;
    }
    if (fields % size != 0) {
      throw problem(
          "a charge of this kernel takes %s columns%s, but there are %s; name them with --charges"
              .formatted(size, request.complex() ? " (real, imaginary)" : "", fields));
    }
    return 1;
  }

  /** Finds a column by its exact name, else by its key, else by its number from 1. */
  private Column find(String name, String flag) {
    List<Column> found = where(columns, column -> column.name().equals(name));
    if (found.isEmpty()) {
      found = where(columns, column -> column.key().equals(Column.key(name)));
    }
    if (found.isEmpty()) {
      found = where(columns, column -> Integer.toString(column.index() + 1).equals(name));
    }
    if (found.size() != 1) {
      throw problem(
          "%s named \"%s\"; choose columns with %s, by name or by number from 1"
              .formatted(found.isEmpty() ? "no column is" : "several columns are", name, flag));
    }
    return found.get(0);
  }

  private boolean has(String key) {
    return columns.stream().anyMatch(column -> column.key().equals(key));
  }

  private static List<Column> where(List<Column> from, Predicate<Column> condition) {
    return from.stream().filter(condition).toList();
  }

  private void notice(String message) {
    request.notice(file + ": " + message);
  }

  private BadInputException problem(String message) {
    String listing =
        hasHeader
            ? "The columns are " + Column.labels(columns)
            : "It has %s column%s and no header"
                .formatted(columns.size(), columns.size() == 1 ? "" : "s");
    return new BadInputException(file + ": " + message + ". " + listing);
  }
}
