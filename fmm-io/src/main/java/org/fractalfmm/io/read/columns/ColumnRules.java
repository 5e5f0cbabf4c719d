package org.fractalfmm.io.read.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.input.Limits;

/** Decides, for every format, what is read from which column. */
public final class ColumnRules {
  private ColumnRules() {}

  /**
   * Chooses the columns that a request needs from those of a file.
   *
   * @throws BadInputException if the choice is ambiguous or cannot be met
   */
  public static Selection select(Path file, List<Column> all, SourceRequest request) {
    if (all.size() > Limits.COLUMNS) {
      throw new BadInputException(
          "%s has %s columns, and the limit is %s; it needs a row for each point"
              .formatted(file, all.size(), Limits.COLUMNS));
    }
    FileColumns columns = new FileColumns(file, all, request);
    ValueRules values = new ValueRules(columns, request);
    List<Column> axes = new CoordinateRules(columns, request).choose();
    List<Column> coordinates = request.wantsValues() ? values.without(axes) : axes;
    List<SelectedColumn> fields = new ArrayList<>();
    coordinates.forEach(column -> fields.add(new SelectedColumn(column, false)));
    int step = 1;
    if (request.chargeSize() > 0) {
      List<Column> charges =
          request.wantsValues()
              ? values.choose(coordinates)
              : new ChargeRules(columns, request).choose(coordinates);
      for (Column charge : charges) {
        fields.addAll(parts(charge, columns, request));
      }
      step = step(fields.size() - coordinates.size(), columns, request);
    }
    List<Column> kept =
        request.keptColumns().stream().map(name -> columns.find(name, "--keep")).toList();
    return new Selection(file, request, fields, kept, coordinates.size(), step);
  }

  private static List<SelectedColumn> parts(
      Column charge, FileColumns columns, SourceRequest request) {
    if (charge.type() != Column.Type.COMPLEX) {
      return List.of(new SelectedColumn(charge, false));
    }
    if (!request.complex()) {
      throw columns.problem(
          "the charges are complex, but the kernel is real; save their real parts");
    }
    return List.of(new SelectedColumn(charge, false), new SelectedColumn(charge, true));
  }

  /** The {@link Selection#step} for this number of charge fields, which must make whole charges. */
  private static int step(int fields, FileColumns columns, SourceRequest request) {
    int size = request.chargeSize();
    if (request.complex() && (fields == 0 || fields == size / 2)) {
      columns.notice("the charges have no imaginary parts, so those are 0");
      return 2;
    }
    if (fields % size != 0) {
      throw columns.problem(
          "a charge of this kernel takes %s columns%s, but there are %s; name them with --charges"
              .formatted(size, request.complex() ? " (real, imaginary)" : "", fields));
    }
    return 1;
  }
}
