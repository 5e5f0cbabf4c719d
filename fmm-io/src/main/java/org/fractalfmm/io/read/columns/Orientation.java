package org.fractalfmm.io.read.columns;

import java.nio.file.Path;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;

/** Decides whether numbers without named columns have a row or a column for each point. */
public final class Orientation {
  /** A row with more charges than this is suspect, unless there are many rows. */
  private static final int CHARGES_OF_A_ROW = 6;

  /** The most rows that coordinates and a few charges would fill. */
  public static final int ROWS_OF_A_POINT = 16;

  private Orientation() {}

  /**
   * Whether there is a column for each point.
   *
   * @throws BadInputException if it seems so, and the request does not say
   */
  public static boolean isByColumn(Path file, long rows, long columns, SourceRequest request) {
    int dimension = request.dimension().orElse(3);
    String shape = "%s has %s row(s) of %s numbers".formatted(file, rows, columns);
    if (request.transposed().isEmpty()) {
      if (isWide(rows, columns, request)) {
        throw new BadInputException(
            shape
                + ", so it seems to have a column for each point; give --transposed if it has, or --transposed=false if it has a row for each");
      }
      if (rows >= dimension
          && rows < columns
          && columns > dimension + Math.max(1, request.chargeSize())) {
        request.notice(
            shape + ", and each row is taken for a point; --transposed takes each column");
      }
      return false;
    }
    // One flag serves the sources and the targets, which need not lie alike.
    boolean plainTargets =
        request.chargeSize() == 0 && columns == dimension && rows > dimension + 1;
    if (request.transposed().get() && (plainTargets || isWide(columns, rows, request))) {
      request.notice(shape + ", so each row is taken for a point in spite of --transposed");
      return false;
    }
    return request.transposed().get();
  }

  private static boolean isWide(long rows, long columns, SourceRequest request) {
    return rows > 0
        && columns > 3 + CHARGES_OF_A_ROW * (long) Math.max(1, request.chargeSize())
        && (rows <= 4 || (rows <= ROWS_OF_A_POINT && columns >= 4 * rows));
  }
}
