package org.fractalfmm.studies;

import java.util.List;

/** What one chart shows. */
public record Panel(String title, ChartAxis x, ChartAxis y, List<Curve> curves) {
  /** Drops the curves without points, such as seconds that were not measured. */
  public Panel {
    curves = curves.stream().filter(curve -> !curve.points().isEmpty()).toList();
  }

  /** A label and a scale. */
  public record ChartAxis(String label, boolean logarithmic) {
    static ChartAxis linear(String label) {
      return new ChartAxis(label, false);
    }

    static ChartAxis log(String label) {
      return new ChartAxis(label, true);
    }
  }

  /** A point of a curve. */
  public record Point(double x, double y) {}

  /**
   * Points in the order of x.
   *
   * @param predicted whether this is a formula for the curve before it
   */
  public record Curve(String name, List<Point> points, boolean predicted) {
    Curve asPrediction() {
      return new Curve(name, points, true);
    }
  }
}
