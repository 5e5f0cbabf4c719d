package org.fractalfmm.kernels.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.kernels.block.Scratch;
import org.fractalfmm.kernels.block.Symmetric;
import org.fractalfmm.numerics.Functions;

/**
 * A real matrix kernel, each of whose entries is a sum of {@link TensorTerm}s over one power of r.
 * Working with the unit vector keeps every intermediate result in range.
 */
public final class TermMatrix implements Kernel {
  /**
   * How much the error of a rough square root can grow. The root enters a derivative up to eleven
   * times, and terms of opposite sign partly cancel.
   */
  private static final double ERROR_GROWTH = 64;

  private final Shape shape;
  private final int power;
  private final boolean rough;

  /** The entries, then their derivatives along x, y and z, and then their second derivatives. */
  private final List<List<TensorTerm>> planes;

  /**
   * For each plane, the index of the first equal one, so that a symmetric matrix takes less work.
   */
  private final int[] firstEqual;

  /** A matrix's formula. */
  @FunctionalInterface
  public interface Entries {
    /** The terms of one entry; none for 0. */
    List<TensorTerm> at(int row, int column);
  }

  private TermMatrix(Shape shape, int power, List<List<TensorTerm>> planes, boolean rough) {
    this.shape = shape;
    this.power = power;
    this.planes = planes;
    this.rough = rough;
    firstEqual = new int[planes.size()];
    // Each order of derivative has its own power of r, so it is matched within its own kind.
    for (int order = 0; order < 3; order++) {
      for (int plane = first(order); plane < first(order + 1); plane++) {
        firstEqual[plane] =
            first(order) + planes.subList(first(order), plane + 1).indexOf(planes.get(plane));
      }
    }
  }

  /**
   * The matrix whose entries are the given ones over r^power. Its block forms need a power above 0.
   */
  public static TermMatrix of(int rows, int columns, int power, Entries entries) {
    Shape shape = new Shape(rows, columns, false);
    List<List<TensorTerm>> values =
        IntStream.range(0, shape.entries())
            .mapToObj(e -> entries.at(e / columns, e % columns))
            .toList();
    List<List<TensorTerm>> planes = new ArrayList<>(values);
    for (int axis = 0; axis < 3; axis++) {
      for (List<TensorTerm> entry : values) {
        planes.add(derivative(entry, axis, -power));
      }
    }
    for (int pair = 0; pair < 6; pair++) {
      for (List<TensorTerm> entry : values) {
        planes.add(
            derivative(
                derivative(entry, Symmetric.row(pair), -power),
                Symmetric.column(pair),
                -power - 1));
      }
    }
    return new TermMatrix(shape, power, List.copyOf(planes), false);
  }

  /** (identity I + outer d d^T / r^2) / r^power. */
  public static TermMatrix isotropic(double identity, double outer, int power) {
    return of(
        3,
        3,
        power,
        (row, column) ->
            row == column
                ? List.of(TensorTerm.of(identity), TensorTerm.of(outer, row, column))
                : List.of(TensorTerm.of(outer, row, column)));
  }

  private static List<TensorTerm> derivative(List<TensorTerm> entry, int axis, int degree) {
    Map<List<Integer>, Double> sums = new LinkedHashMap<>();
    entry.stream()
        .flatMap(term -> term.derivative(axis, degree).stream())
        .forEach(term -> sums.merge(term.axes(), term.coefficient(), Double::sum));
    return sums.entrySet().stream()
        .map(sum -> new TensorTerm(sum.getValue(), sum.getKey()))
        .toList();
  }

  /** The first plane of an order of derivative, up to 3. */
  private int first(int order) {
    return shape.entries() * order * (order + 1) * (order + 2) / 6;
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    evaluate(0, shape.entries(), power, dx, dy, dz, entries);
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    evaluate(first(1), first(2), power + 1, dx, dy, dz, derivatives);
    return true;
  }

  @Override
  public boolean hessian(double dx, double dy, double dz, double[] derivatives) {
    evaluate(first(2), first(3), power + 2, dx, dy, dz, derivatives);
    return true;
  }

  @Override
  public boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    evaluateBlock(shape.entries(), count, dx, dy, dz, entries);
    return true;
  }

  @Override
  public boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    evaluateBlock(first(2), count, dx, dy, dz, entries);
    return true;
  }

  @Override
  public boolean valuesToHessians(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    evaluateBlock(first(3), count, dx, dy, dz, entries);
    return true;
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Parity parity() {
    List<Integer> remainders = valueTerms().map(term -> term.axes().size() % 2).distinct().toList();
    if (remainders.size() > 1) {
      return Parity.NONE;
    }
    return remainders.contains(1) ? Parity.ODD : Parity.EVEN;
  }

  @Override
  public OptionalDouble homogeneity() {
    return OptionalDouble.of(-power);
  }

  @Override
  public Kernel approximate(double relativeError) {
    return new TermMatrix(shape, power, planes, relativeError >= ERROR_GROWTH * Functions.ROUGH);
  }

  /** Counts the square root and the unit vector, then one short loop for each term. */
  @Override
  public double cost() {
    return 2.5 + 0.3 * (double) valueTerms().count();
  }

  private Stream<TensorTerm> valueTerms() {
    return planes.stream().limit(shape.entries()).flatMap(List::stream);
  }

  private void evaluate(
      int from, int to, int divisions, double dx, double dy, double dz, double[] out) {
    double r = RadialKernel.distance(dx, dy, dz);
    double ux = dx / r;
    double uy = dy / r;
    double uz = dz / r;
    for (int plane = from; plane < to; plane++) {
      List<TensorTerm> terms = planes.get(plane);
      double sum = 0;
      for (int t = 0; t < terms.size(); t++) {
        sum += terms.get(t).at(ux, uy, uz);
      }
      // One division at a time, since a power of r may overflow where the quotient does not.
      for (int n = 0; n < divisions; n++) {
        sum /= r;
      }
      for (int n = 0; n > divisions; n--) {
        sum *= r;
      }
      out[plane - from] = sum;
    }
  }

  private void evaluateBlock(
      int wanted, int count, double[] dx, double[] dy, double[] dz, double[][] out) {
    // The first three arrays hold the unit vector.
    double[][] work = Scratch.arrays(count);
    double[] inverses = work[6];
    double[] weight = work[4];
    double[] zeros = work[5];
    Elementwise.squares(count, dx, dy, dz, inverses);
    Elementwise.inverseRoots(count, inverses, rough, inverses);
    Elementwise.multiply(count, dx, inverses, work[0]);
    Elementwise.multiply(count, dy, inverses, work[1]);
    Elementwise.multiply(count, dz, inverses, work[2]);
    Arrays.fill(zeros, 0, count, 0);
    System.arraycopy(inverses, 0, weight, 0, count);
    for (int n = 1; n < power; n++) {
      Elementwise.multiply(count, weight, inverses, weight);
    }
    for (int plane = 0; plane < wanted; plane++) {
      if (plane == first(1) || plane == first(2)) {
        Elementwise.multiply(count, weight, inverses, weight);
      }
      List<TensorTerm> terms = planes.get(plane);
      if (terms.isEmpty()) {
        Arrays.fill(out[plane], 0, count, 0);
      } else if (firstEqual[plane] < plane) {
        System.arraycopy(out[firstEqual[plane]], 0, out[plane], 0, count);
      } else {
        for (int t = 0; t < terms.size(); t++) {
          terms.get(t).add(count, work, weight, t == 0 ? zeros : out[plane], out[plane]);
        }
      }
    }
  }
}
