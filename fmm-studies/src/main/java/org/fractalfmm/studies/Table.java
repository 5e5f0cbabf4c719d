package org.fractalfmm.studies;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Rows of named numbers and words. A row need not have every column. */
public final class Table {
  private static final MathContext DIGITS = new MathContext(6);

  private final List<Row> rows = new ArrayList<>();

  /** One row, filled by chained calls. */
  static final class Row {
    private final Map<String, Object> cells = new LinkedHashMap<>();

    Row with(String column, String word) {
      cells.put(column, word);
      return this;
    }

    /** NaN leaves the cell empty. */
    Row with(String column, double number) {
      if (!Double.isNaN(number)) {
        cells.put(column, number);
      }
      return this;
    }

    private String text(String column) {
      Object cell = cells.getOrDefault(column, "");
      if (cell instanceof Double number) {
        BigDecimal exact = BigDecimal.valueOf(number);
        return (number % 1 == 0 ? exact : exact.round(DIGITS)).stripTrailingZeros().toPlainString();
      }
      return cell.toString();
    }
  }

  Table() {}

  Row add() {
    Row row = new Row();
    rows.add(row);
    return row;
  }

  Table where(String column, Object value) {
    Table part = new Table();
    rows.stream().filter(row -> value.equals(row.cells.get(column))).forEach(part.rows::add);
    return part;
  }

  /** One column against another, over the rows that have both. */
  Panel.Curve curve(String name, String x, String y) {
    List<Panel.Point> points = new ArrayList<>();
    for (Row row : rows) {
      if (row.cells.get(x) instanceof Double across && row.cells.get(y) instanceof Double up) {
        points.add(new Panel.Point(across, up));
      }
    }
    return new Panel.Curve(name, points, false);
  }

  /** The least-squares slope of one column against another. */
  double slope(String x, String y) {
    SimpleRegression fit = new SimpleRegression();
    curve(y, x, y).points().forEach(point -> fit.addData(point.x(), point.y()));
    return fit.getSlope();
  }

  /** CSV with a header. No cell needs quotes. */
  public String csv() {
    List<String> columns =
        rows.stream().flatMap(row -> row.cells.keySet().stream()).distinct().toList();
    StringBuilder text = new StringBuilder(String.join(",", columns)).append('\n');
    for (Row row : rows) {
      text.append(columns.stream().map(row::text).collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }
}
