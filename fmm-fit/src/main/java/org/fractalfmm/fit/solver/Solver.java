package org.fractalfmm.fit.solver;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.work.Batches;
import org.fractalfmm.fit.work.SolveDone;

/** Solves the equations for all columns, until direct sums confirm the residual. */
public final class Solver {
  // The shares of the tolerance that the iteration's residual and the error of its sums aim at.
  // The two are independent, so their squares add up.
  private static final double RESIDUAL = 0.6;
  private static final double SUMS = 0.5;

  /** The error of the sums is estimated from a sample, so it counts this many times. */
  private static final double MARGIN = 1.5;

  /** While the iteration is far from its end, its weights may overshoot, but not by this factor. */
  private static final double OVERSHOOT = 100;

  /**
   * Errors of the sums can make the matrix seem indefinite, by a margin unknown. Two such steps
   * reach the tightest plan.
   */
  private static final double AFTER_NO_DESCENT = 1000;

  private enum Ending {
    CONVERGED,
    TOO_SLOW,
    NO_DESCENT
  }

  private final Equations equations;
  private final double tolerance;
  private final Batches batches;
  private final Iterator<Rung> ladder;
  private final WeightSums sums;
  private Rung rung;
  private Preconditioner preconditioner;
  private List<ConjugateGradients> columns;
  private double aim;
  private int iterations;
  private double preconditionSeconds;

  /**
   * What a solver found, in the units of its values.
   *
   * @param remainders for each column, what the polynomial must supply
   * @param residual the worst column's root mean square, with the error of its sums
   */
  public record Solution(
      List<double[]> weights,
      List<double[]> remainders,
      double residual,
      int iterations,
      SolveDone work) {}

  /**
   * Builds the first preconditioner and plan.
   *
   * @param values columns in such units that the tolerance bounds the residual's root mean square
   */
  public Solver(
      Equations equations,
      List<double[]> values,
      double tolerance,
      List<Rung> rungs,
      Fmm fmm,
      Progress progress) {
    this.equations = equations;
    this.tolerance = tolerance;
    aim = RESIDUAL * tolerance;
    batches = new Batches(fmm.workers(), progress, "precondition");
    ladder = rungs.iterator();
    rung = ladder.next();
    preconditioner = built(rung);
    Points points = equations.points();
    columns =
        values.stream()
            .map(
                column ->
                    new ConjugateGradients(
                        equations,
                        preconditioner,
                        column,
                        new double[points.size()],
                        new double[points.size()]))
            .toList();
    // The first direction is about as large as the weights will be.
    double weights =
        each(ConjugateGradients::direction).stream()
            .mapToDouble(Vectors::rootMeanSquare)
            .max()
            .orElseThrow();
    // The applies are steps of the stage "solve".
    Fmm tuned =
        fmm.rightHandSides(values.size())
            .progress(
                (stage, done) -> {
                  if (!stage.equals("apply")) {
                    progress.update(stage, done);
                  }
                });
    sums =
        rung.isDense()
            ? WeightSums.direct(tuned, points)
            : WeightSums.guessed(
                tuned, points, points, SUMS * tolerance / (equations.uncancelled() * weights), 1);
  }

  /**
   * Iterates, with better sums if they prove too coarse, and a better preconditioner if it is too
   * slow.
   *
   * @throws ToleranceException if the tolerance is out of reach
   */
  public Solution solve() {
    while (true) {
      Ending ending = iterate();
      double error = error(each(ConjugateGradients::weights), each(ConjugateGradients::sums));
      double reached = Math.hypot(residual(), MARGIN * error);
      if (reached <= tolerance) {
        batches.progress().update("solve", 1);
        return new Solution(
            each(ConjugateGradients::weights),
            each(ConjugateGradients::remainder),
            Math.hypot(residual(), error),
            iterations,
            new SolveDone(rung.neighbours(), preconditionSeconds, sums.done()));
      }
      double excess = ending == Ending.NO_DESCENT ? AFTER_NO_DESCENT : error / (SUMS * tolerance);
      if (excess > 1 && sums.tighten(excess)) {
        restart(sums.apply(each(ConjugateGradients::weights)));
      } else if (ending == Ending.CONVERGED) {
        aimLower(error);
      } else if (ladder.hasNext()) {
        climb();
      } else {
        throw miss("the iteration stalls at a residual of %.1e", reached);
      }
    }
  }

  /** Even the best sums take more than their share, so the iteration must make do with less. */
  private void aimLower(double error) {
    aim /= 2;
    if (MARGIN * error >= tolerance || aim < floor()) {
      throw lostInRounding(Math.hypot(floor(), MARGIN * error));
    }
  }

  private Ending iterate() {
    double mark = residual();
    int marked = iterations;
    while (residual() > aim) {
      if (iterations - marked >= rung.patience()) {
        return Ending.TOO_SLOW;
      }
      if (!step()) {
        return Ending.NO_DESCENT;
      }
      if (columns.stream().anyMatch(this::isLostInRounding)) {
        throw lostInRounding(floor());
      }
      if (residual() <= mark / 10) {
        mark = residual();
        marked = iterations;
      }
    }
    return Ending.CONVERGED;
  }

  private void climb() {
    rung = ladder.next();
    preconditioner = built(rung);
    if (rung.isDense()) {
      // It resolves eigenvalues down to the ridge, which the errors of any plan would swamp.
      sums.goDirect();
    }
    restart(sums.apply(each(ConjugateGradients::weights)));
  }

  private boolean step() {
    batches.progress().update("solve", Math.max(0, Math.log(residual()) / Math.log(aim)));
    List<ConjugateGradients> open =
        columns.stream().filter(column -> column.residual() > aim).toList();
    List<double[]> directions = open.stream().map(ConjugateGradients::direction).toList();
    List<double[]> products = sums.apply(directions);
    // The first sums show, before any step relies on them, whether the tolerance was well guessed.
    double excess =
        iterations++ == 0 && !rung.isDense() ? error(directions, products) / (SUMS * tolerance) : 0;
    if (excess > 1 && sums.tighten(excess)) {
      products = sums.apply(directions);
    }
    boolean descends = true;
    for (int i = 0; i < open.size(); i++) {
      descends &= open.get(i).step(products.get(i));
    }
    return descends;
  }

  /** Whether the ridge alone leaves too much, and is most of what is left or far too much. */
  private boolean isLostInRounding(ConjugateGradients column) {
    return column.floor()
        > Math.max(tolerance, Math.min(column.residual() / 2, OVERSHOOT * tolerance));
  }

  private void restart(List<double[]> ofWeights) {
    columns =
        IntStream.range(0, columns.size())
            .mapToObj(i -> columns.get(i).restarted(ofWeights.get(i), preconditioner))
            .toList();
  }

  /** The root mean square of the error that sums bring into the worst column's residual. */
  private double error(List<double[]> weights, List<double[]> products) {
    double worst = 0;
    for (int i = 0; i < weights.size(); i++) {
      worst =
          Math.max(
              worst,
              sums.error(weights.get(i), products.get(i))
                  * Vectors.rootMeanSquare(products.get(i)));
    }
    return Math.abs(equations.covariance().factor()) * worst;
  }

  private Preconditioner built(Rung wanted) {
    long start = System.nanoTime();
    Preconditioner made = wanted.build(equations, batches);
    preconditionSeconds += (System.nanoTime() - start) * 1e-9;
    return made;
  }

  private double residual() {
    return columns.stream().mapToDouble(ConjugateGradients::residual).max().orElseThrow();
  }

  private List<double[]> each(Function<ConjugateGradients, double[]> vector) {
    return columns.stream().map(vector).toList();
  }

  private double floor() {
    return columns.stream().mapToDouble(ConjugateGradients::floor).max().orElseThrow();
  }

  /** Weights are at most the values over the nugget, which bounds what the ridge leaves. */
  private ToleranceException lostInRounding(double least) {
    return miss(
        "its weights are so large that rounding alone leaves a residual of %.1e or more, which a nugget of %.0e would prevent",
        least, equations.ridge() / (SUMS * tolerance));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private ToleranceException miss(String cause, Object... figures) {
    return new ToleranceException(
        String.format(
            Locale.ROOT,
            "the fit cannot reach the tolerance %.1e: %s. The kernel %s is too smooth or too wide for these values, or samples that nearly coincide disagree. Add a nugget or raise it, loosen the tolerance, or choose a rougher or shorter kernel",
            tolerance,
            String.format(Locale.ROOT, cause, figures),
            equations.covariance().name()));
  }
}
