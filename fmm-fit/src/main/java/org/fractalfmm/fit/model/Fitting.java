package org.fractalfmm.fit.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.drift.Drift;
import org.fractalfmm.fit.drift.DriftBasis;
import org.fractalfmm.fit.drift.Monomials;
import org.fractalfmm.fit.kriging.Covariance;
import org.fractalfmm.fit.kriging.Definiteness;
import org.fractalfmm.fit.neighbours.KdTree;
import org.fractalfmm.fit.samples.Samples;
import org.fractalfmm.fit.samples.Spread;
import org.fractalfmm.fit.solver.Equations;
import org.fractalfmm.fit.solver.Rung;
import org.fractalfmm.fit.solver.Solver;

/**
 * From samples to a model: the kernel's sign and degree, the equations, and their solution in the
 * user's units.
 */
public final class Fitting {
  private final Specification specification;
  private final Samples samples;
  private final KdTree tree;
  private final int sign;
  private final Drift drift;
  private final List<Spread> spreads;
  private final Equations equations;

  /**
   * Sets up the equations.
   *
   * @param degree the polynomial's, if the user has chosen it
   * @throws BadInputException if the kernel, the degree and the points do not go together
   */
  public Fitting(Specification specification, Samples samples, OptionalInt degree) {
    this.specification = specification;
    this.samples = samples;
    tree = new KdTree(samples.images());
    int dimension = samples.images().dimension();
    Definiteness kind =
        Definiteness.of(specification.kernel(), specification.name(), dimension, tree.extent());
    int chosen = degree.orElse(Math.max(0, kind.degree()));
    if (chosen < kind.degree()) {
      throw new BadInputException(
          "the kernel %s is indefinite without a polynomial of degree %s or more, but the degree is %s; raise it, or leave it out"
              .formatted(specification.name(), kind.degree(), chosen));
    }
    sign = kind.sign();
    Points variables = specification.variables(samples.points());
    drift =
        Drift.around(variables, Monomials.upTo(chosen, dimension, specification.isGeographic()));
    double[][] terms = new double[drift.terms().size()][];
    Arrays.setAll(terms, term -> tree.sorted(drift.column(term, variables)));
    spreads = samples.values().stream().map(column -> Spread.of(column, chosen >= 0)).toList();
    equations =
        Equations.of(
            new Covariance(
                specification.kernel(), specification.name(), sign * specification.sill()),
            tree,
            Points.of(Arrays.copyOf(tree.axes(), dimension)),
            tree.sorted(samples.nuggets()),
            new DriftBasis(terms, chosen),
            drift.terms().truncated(kind.degree()));
  }

  /**
   * The heap that each sample is sure to need: a row of the preconditioner, and ten vectors for
   * each column.
   */
  public static double leastBytesASample(int columns) {
    return Rung.LEAST_BYTES_A_SAMPLE + 10.0 * Double.BYTES * columns;
  }

  public Solver.Solution solve(double tolerance, List<Rung> ladder, Fmm fmm, Progress progress) {
    List<double[]> values =
        IntStream.range(0, spreads.size())
            .mapToObj(i -> tree.sorted(spreads.get(i).standardized(samples.values().get(i))))
            .toList();
    return new Solver(equations, values, tolerance, ladder, fmm, progress).solve();
  }

  public Fitted model(Solver.Solution solution, double tolerance, PointSet read) {
    return new Fitted(
        specification,
        sign,
        samples.points(),
        samples.nuggets(),
        read.coordinateColumns(),
        read.chargeColumns(),
        drift,
        IntStream.range(0, spreads.size()).mapToObj(i -> column(solution, i)).toList(),
        tolerance,
        solution.residual(),
        solution.iterations());
  }

  private Fitted.FittedColumn column(Solver.Solution solution, int index) {
    Spread spread = spreads.get(index);
    double[] weights = tree.unsorted(solution.weights().get(index));
    Vectors.scale(equations.covariance().factor() * spread.size(), weights);
    if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "the model's weights overflow; rescale the values or the coordinates");
    }
    double[] coefficients = equations.drift().coefficients(solution.remainders().get(index));
    Arrays.setAll(
        coefficients,
        term -> coefficients[term] * spread.size() + (term == 0 ? spread.shift() : 0));
    return new Fitted.FittedColumn(weights, coefficients, spread.size());
  }
}
