package org.fractalfmm.fit.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.source.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * What is to be fitted.
 *
 * @param points as the user gave them
 * @param images the same points as the kernel sees them
 * @param values one array for each column
 * @param nuggets the variance of each sample's own error
 */
public record Samples(Points points, Points images, List<double[]> values, double[] nuggets) {
  /**
   * Checks a set's numbers, and merges the points that repeat.
   *
   * @param nugget that of every sample
   * @param extras what each adds to that; null for nothing
   * @throws BadInputException that names the row
   */
  public static Samples of(
      PointSet set, Transform transform, double nugget, double @Nullable [] extras) {
    Points points = set.points();
    RowNames rows = new RowNames(set);
    if (points.size() == 0 || set.charges().isEmpty()) {
      throw new BadInputException(
          "there is nothing to fit: it takes at least one point, and one column of values");
    }
    for (double[] column : set.charges()) {
      require(column, "value", Double::isFinite, "a finite number", rows);
    }
    double[] nuggets = extras == null ? new double[points.size()] : extras.clone();
    require(
        nuggets,
        "nugget",
        extra -> extra >= 0 && Double.isFinite(extra),
        "a finite number of 0 or more",
        rows);
    Arrays.setAll(nuggets, i -> nuggets[i] + nugget);
    Samples all = new Samples(points, transform.apply(points, points), set.charges(), nuggets);
    return new Repeats(all, rows).merged();
  }

  private static void require(
      double[] column, String what, DoublePredicate valid, String wanted, RowNames rows) {
    int size = rows.set().points().size();
    if (column.length != size) {
      throw new BadInputException(
          "there are %s points, but %s %ss".formatted(size, column.length, what));
    }
    for (int i = 0; i < size; i++) {
      if (!valid.test(column[i])) {
        throw new BadInputException(
            "the %s in %s is %s, not %s".formatted(what, rows.of(i), column[i], wanted));
      }
    }
  }
}
