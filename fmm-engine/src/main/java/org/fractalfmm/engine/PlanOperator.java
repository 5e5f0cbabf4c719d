package org.fractalfmm.engine;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.fractalfmm.api.BadInputException;

/**
 * A plan as an operator for Commons Math's iterative solvers.
 *
 * <pre>{@code
 * PlanOperator system = PlanOperator.of(fmm.plan(sites)).plusIdentity(nugget);
 * RealVector weights = new ConjugateGradient(1000, 1e-6, true).solve(system, values);
 * }</pre>
 */
public final class PlanOperator extends RealLinearOperator {
  private final Plan plan;
  private final double diagonal;

  private PlanOperator(Plan plan, double diagonal) {
    this.plan = plan;
    this.diagonal = diagonal;
  }

  /**
   * Wraps a plan.
   *
   * @param plan the plan whose {@link Plan#apply(double[])} is the product
   * @return the matrix K that the plan applies
   */
  public static PlanOperator of(Plan plan) {
    return new PlanOperator(plan, 0);
  }

  /**
   * Adds a multiple of the identity, as for a nugget or a ridge.
   *
   * @param shift what to add to the diagonal
   * @return K + shift I
   * @throws BadInputException if this operator is not square, or the shift is not finite
   */
  public PlanOperator plusIdentity(double shift) {
    if (getRowDimension() != getColumnDimension()) {
      throw new BadInputException(
          "only a square operator has a diagonal, and this one is %s by %s"
              .formatted(getRowDimension(), getColumnDimension()));
    }
    if (!Double.isFinite(shift)) {
      throw new BadInputException("the shift is " + shift + ", not a finite number");
    }
    return new PlanOperator(plan, diagonal + shift);
  }

  @Override
  public int getRowDimension() {
    return plan.statistics().targets() * plan.resultSize();
  }

  @Override
  public int getColumnDimension() {
    return plan.statistics().sources() * plan.chargeSize();
  }

  @Override
  public RealVector operate(RealVector x) {
    RealVector product = new ArrayRealVector(plan.apply(x.toArray()), false);
    return diagonal == 0 ? product : product.combineToSelf(1, diagonal, x);
  }

  @Override
  public boolean isTransposable() {
    return true;
  }

  /**
   * Multiplies by the transpose of this real matrix, which for a complex kernel is the conjugate
   * transpose. The first call plans it.
   */
  @Override
  public RealVector operateTranspose(RealVector x) {
    RealVector product =
        new ArrayRealVector(conjugate(plan.transpose().apply(conjugate(x.toArray()))), false);
    return diagonal == 0 ? product : product.combineToSelf(1, diagonal, x);
  }

  private double[] conjugate(double[] numbers) {
    for (int i = 1; plan.isComplex() && i < numbers.length; i += 2) {
      numbers[i] = -numbers[i];
    }
    return numbers;
  }
}
