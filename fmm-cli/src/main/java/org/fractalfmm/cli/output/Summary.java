package org.fractalfmm.cli.output;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.engine.Evaluation;
import org.fractalfmm.engine.Statistics;

/** The few lines that tell a person what a sum did. */
public final class Summary {
  private Summary() {}

  public static void print(Outcome outcome, String destination, PrintWriter err) {
    err.println("points   " + points(outcome));
    outcome.columns().text().ifPresent(text -> err.println("columns  " + text));
    outcome.lattice().ifPresent(lattice -> err.println("lattice  " + vectors(lattice)));
    err.println("method   " + method(outcome.statistics()));
    err.println("tree     " + tree(outcome.statistics(), outcome.dimension()));
    if (!outcome.statistics().unresolvedLevels().isEmpty()) {
      err.println("direct   " + unresolved(outcome.statistics()));
    }
    err.println("time     " + time(outcome));
    err.println("error    " + error(outcome));
    if (outcome.energy().isPresent()) {
      err.println("energy   " + format("%.12g", outcome.energy().getAsDouble()));
    }
    err.println("results  " + destination);
  }

  static String vectors(Lattice lattice) {
    return lattice.vectors().stream().map(Arrays::toString).collect(Collectors.joining(", "));
  }

  private static String points(Outcome outcome) {
    Statistics plan = outcome.statistics();
    int sides = outcome.rightHandSides();
    return count(plan.sources(), "source", "sources")
        + ", "
        + count(plan.targets(), "target", "targets")
        + (sides > 1 ? ", " + sides + " right-hand sides" : "");
  }

  static String method(Statistics plan) {
    String order = plan.order() > 0 ? " of order " + plan.order() : "";
    return plan.kernel() + ", " + plan.scheme() + order + ", back end " + plan.backend();
  }

  private static String tree(Statistics plan, double dimension) {
    String leaves = count(plan.leaves(), "leaf", "leaves");
    return format("%s, depth %s, %s", plan.strategy(), plan.depth(), leaves)
        + (Double.isNaN(dimension) ? "" : format(", dimension %.2f", dimension));
  }

  private static String time(Outcome outcome) {
    List<Double> applies = outcome.applySeconds();
    return format(
            "plan %.3f s, apply %.3f s",
            outcome.evaluation().planSeconds(), Collections.min(applies))
        + (applies.size() > 1 ? " (best of " + applies.size() + ")" : "");
  }

  /** What is known of results that are all zero. */
  public static String lost(Evaluation done) {
    return format(
        "some results are all zero, but for rounding, although their terms are not: they cancel by symmetry or are lost in rounding, and are known only to be below about %.1e",
        done.roundingFloor());
  }

  private static String error(Outcome outcome) {
    Evaluation done = outcome.evaluation();
    if (done.lostInRounding()) {
      return format(
          "some results are lost in rounding, whose absolute floor is %.1e; any others are within the tolerance %.1e",
          done.roundingFloor(), outcome.tolerance());
    }
    return format(
            "%.1e against direct sums at %s, within the tolerance %.1e; worst target %.1e",
            done.error().measured(),
            count(done.error().samples(), "target", "targets"),
            outcome.tolerance(),
            done.worstTarget())
        + (done.attempts() > 1 ? ", after " + done.attempts() + " plans" : "");
  }

  private static String unresolved(Statistics plan) {
    List<Integer> levels = plan.unresolvedLevels();
    return format(
        "%s %s summed directly, as no order resolves the kernel there",
        levels.size() == 1 ? "level" : "levels",
        levels.stream().map(String::valueOf).collect(Collectors.joining(", ")));
  }

  static String count(int number, String one, String many) {
    return number + " " + (number == 1 ? one : many);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
