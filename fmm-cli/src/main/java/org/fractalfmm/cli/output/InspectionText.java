package org.fractalfmm.cli.output;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.engine.inspect.Inspection;

/** The tables that {@code fmm inspect} prints. */
public record InspectionText(PrintWriter out) {
  public void print(Problem problem, Inspection inspection) {
    out.printf(
        Locale.ROOT,
        "sources    %d%ntargets    %d%ndimension  %s%n",
        problem.sources().size(),
        problem.targets().size(),
        dimension(inspection));
    problem.columns().text().ifPresent(text -> out.println("columns    " + text));
    problem
        .lattice()
        .ifPresent(
            lattice ->
                out.printf(
                    "lattice    %s%nThe tables are for the points wrapped into one cell. The work includes the adjoining images.%n",
                    Summary.vectors(lattice)));
    occupancy(inspection.occupancy());
    levels(inspection.levels());
    lists(inspection.lists());
    costs(inspection.costs());
  }

  private static String dimension(Inspection inspection) {
    return Double.isNaN(inspection.dimension())
        ? "unknown: too few distinct points"
        : String.format(Locale.ROOT, "%.2f", inspection.dimension());
  }

  /** Whole levels only; the plot has the grids between them too. */
  private void occupancy(List<Inspection.Count> counts) {
    if (counts.isEmpty()) {
      return;
    }
    out.printf(
        "%nOccupancy by level of the sources' bounding box%n  level       cells      fitted%n");
    for (Inspection.Count count : counts) {
      if (Math.abs(count.level() - Math.rint(count.level())) < 1e-9) {
        String fit = Double.isNaN(count.fit()) ? "-" : Long.toString(Math.round(count.fit()));
        out.printf(Locale.ROOT, "%7.0f %11.0f %11s%n", count.level(), count.cells(), fit);
      }
    }
  }

  private void levels(List<Inspection.Level> levels) {
    out.printf("%nTree and leaf depths%n  level       cells      leaves  fullest leaf%n");
    for (Inspection.Level level : levels) {
      out.printf(
          Locale.ROOT,
          "%7d %11d %11d %13d%n",
          level.level(),
          level.cells(),
          level.leaves(),
          level.mostPointsInLeaf());
    }
  }

  private void lists(List<Inspection.ListSizes> kinds) {
    out.printf("%nList sizes%n   list       cells     entries     mean  longest%n");
    for (Inspection.ListSizes kind : kinds) {
      double mean = (double) kind.entries() / Math.max(1, kind.lists());
      out.printf(
          Locale.ROOT,
          "%7s %11d %11d %8.1f %8d%n",
          kind.name(),
          kind.lists(),
          kind.entries(),
          mean,
          kind.longest());
    }
  }

  private void costs(List<Inspection.Cost> costs) {
    double total = costs.stream().mapToDouble(Inspection.Cost::seconds).sum();
    out.printf("%nPredicted cost of one apply, on one core%n");
    out.println("  operator    seconds   share           count");
    for (Inspection.Cost cost : costs) {
      double percent = total > 0 ? 100 * cost.seconds() / total : 0;
      out.printf(
          Locale.ROOT,
          "%10s %10.2e %6.1f%% %15d %s%n",
          cost.operator(),
          cost.seconds(),
          percent,
          cost.count(),
          cost.unit());
    }
    out.printf(Locale.ROOT, "%10s %10.2e%n", "total", total);
  }
}
