package org.fractalfmm.cli.output;

import static org.fractalfmm.cli.output.Summary.count;
import static org.fractalfmm.cli.output.Summary.format;

import java.io.PrintWriter;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.cli.options.ModelOptions;
import org.fractalfmm.fit.Model;
import org.fractalfmm.fit.Prediction;
import org.fractalfmm.fit.work.SolveDone;
import org.fractalfmm.fit.work.SumsDone;

/** The few lines that tell a person what a fit or a prediction did. */
public record ModelSummary(Model model, PrintWriter err) {
  /** Takes the number of rows that were read. */
  public void printFit(
      int rows, ColumnsRead columns, SolveDone work, ModelOptions kind, String destination) {
    int merged = rows - model.points().size();
    err.println(
        "points   "
            + count(model.points().size(), "sample", "samples")
            + (merged > 0 ? ", after merging " + count(merged, "repeat", "repeats") : ""));
    if (!columns.coordinates().isEmpty()) {
      err.println(
          "columns  coordinates %s; values %s"
              .formatted(
                  String.join(", ", columns.coordinates()), String.join(", ", columns.charges())));
    }
    printModel(work.sums());
    err.println("model    " + kind.text());
    err.println(
        "solver   "
            + (work.neighbours() == 0 ? "dense" : "conjugate gradients")
            + ", "
            + count(model.iterations(), "iteration", "iterations"));
    err.println(
        format("time     preconditioner %.3f s, ", work.preconditionSeconds())
            + times(work.sums()));
    err.println(
        format(
            "residual %.1e, checked by direct sums at %s, within the tolerance %.1e",
            model.residual(),
            count(work.sums().error().samples(), "point", "points"),
            kind.tolerance()));
    err.println("written  " + destination);
  }

  public void printPrediction(
      ColumnsRead columns, Prediction prediction, boolean variance, String destination) {
    SumsDone sums = prediction.work();
    err.println(
        "points   "
            + count(model.points().size(), "sample", "samples")
            + ", "
            + count(sums.statistics().targets(), "target", "targets"));
    if (!columns.targets().isEmpty()) {
      err.println("columns  targets " + String.join(", ", columns.targets()));
    }
    if (!columns.charges().isEmpty()) {
      err.println("values   " + String.join(", ", columns.charges()));
    }
    printModel(sums);
    err.println("time     " + times(sums));
    err.println(
        format(
            "error    %.1e against direct sums at %s",
            sums.error().measured(), count(sums.error().samples(), "target", "targets")));
    if (variance) {
      err.println(
          "variance "
              + (prediction.exactVariances()
                  ? "exact, from all samples"
                  : "an upper bound, from each target's nearest samples"));
    }
    err.println("results  " + destination);
  }

  private void printModel(SumsDone sums) {
    err.println("method   " + Summary.method(sums.statistics()));
    err.println(
        "drift    " + (model.degree() < 0 ? "none" : "a polynomial of degree " + model.degree()));
  }

  private static String times(SumsDone sums) {
    return format(
        "plan %.3f s, %s %.3f s",
        sums.planSeconds(),
        count(sums.applySeconds().size(), "apply", "applies"),
        sums.applySeconds().stream().mapToDouble(Double::doubleValue).sum());
  }
}
