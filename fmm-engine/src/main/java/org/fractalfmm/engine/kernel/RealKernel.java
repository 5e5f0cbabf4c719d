package org.fractalfmm.engine.kernel;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.jspecify.annotations.Nullable;

/**
 * A kernel as the passes see it: a real matrix, in which the parts of complex numbers and the
 * derivatives are further rows and columns. Each entry is, up to sign, one of the kernel's own
 * numbers, called a plane. Rows are in the order of a target's results.
 */
public final class RealKernel {
  /**
   * One entry of the real matrix: sign times a plane.
   *
   * @param mirror the entry's factor when source and target swap; 0 if there is none
   */
  public record Term(int row, int column, int plane, int sign, int mirror) {}

  /** Block forms need not work beyond 1e60, and no displacement exceeds 4 root widths. */
  private static final double WIDEST_FOR_BLOCKS = 1e59;

  /** In widths. Closer pairs are rare, and the table's 110 kB stay in the second-level cache. */
  private static final double SHORTEST_IN_TABLE = 0x1p-34;

  /**
   * How a kernel is evaluated.
   *
   * @param floats whether sums may round as floats do, wherever the error allowed is large enough
   * @param blocks whether the distances suit block forms
   * @param spaced whether distinct points are sure to be more than 1e-100 apart
   * @param frame see {@link #inFrame}; none for Cartesian axes
   */
  private record Use(
      boolean floats,
      boolean blocks,
      boolean spaced,
      double allowedError,
      @Nullable SeriesLadder series,
      List<double[]> frame) {}

  private final Kernel kernel;
  private final Shape shape;
  private final int dimension;
  private final Derivatives derivatives;
  private final Use use;
  private final List<Term> terms;
  private final Supplier<Optional<FusedTensor>> tensor;

  public RealKernel(Kernel kernel, int dimension, Derivatives derivatives) {
    this(kernel, dimension, derivatives, false);
  }

  /** With floats, its sums may round as those do wherever the error allowed is large enough. */
  public RealKernel(Kernel kernel, int dimension, Derivatives derivatives, boolean floats) {
    this(kernel, dimension, derivatives, new Use(floats, true, true, 0, null, List.of()));
  }

  private RealKernel(Kernel kernel, int dimension, Derivatives derivatives, Use use) {
    tensor = Suppliers.memoize(() -> FusedTensor.of(kernel, dimension));
    this.kernel = kernel;
    this.shape = kernel.shape();
    this.dimension = dimension;
    this.derivatives = derivatives;
    this.use = use;
    int parity =
        switch (kernel.parity()) {
          case EVEN -> 1;
          case ODD -> -1;
          case NONE -> 0;
        };
    List<Term> list = new ArrayList<>();
    int parts = shape.parts();
    for (int row = 0; row < rows(); row += parts) {
      int derivative = Derivatives.inSpace(dimension, output(row));
      int result = row / parts / outputs();
      int mirror = quantity(row) == 1 ? -parity : parity;
      for (int column = 0; column < columns(); column += parts) {
        int plane = derivative * shape.entries() + result * columns() + column;
        list.add(new Term(row, column, plane, 1, mirror));
        if (shape.complex()) {
          list.add(new Term(row, column + 1, plane + 1, -1, mirror));
          list.add(new Term(row + 1, column, plane + 1, 1, mirror));
          list.add(new Term(row + 1, column + 1, plane, 1, mirror));
        }
      }
    }
    terms = List.copyOf(list);
  }

  /** A twin that may be faster, and wrong by the given relative error. */
  public RealKernel approximate(double relativeError) {
    Kernel twin = kernel.approximate(relativeError);
    SeriesLadder ladder =
        kernel instanceof RadialKernel radial
                && twin instanceof RadialKernel
                && twin.cost() >= SeriesLadder.COST
                && derivatives != Derivatives.HESSIAN
                && !differenced()
            ? new SeriesLadder(radial, differentiated(), relativeError)
            : null;
    return new RealKernel(
        twin,
        dimension,
        derivatives,
        new Use(use.floats, use.blocks, use.spaced, relativeError, ladder, use.frame));
  }

  /**
   * This kernel for points within a cube of the given width, as a table if that is faster.
   *
   * @param wellSpaced whether distinct points are sure to be more than 1e-100 apart
   */
  public RealKernel within(double width, boolean wellSpaced) {
    return tabulatedFrom(SHORTEST_IN_TABLE * width, width, wellSpaced);
  }

  /** This kernel for the V-lists of cells of a width, as a table if that is faster. */
  public RealKernel betweenCells(double width) {
    // Their pairs are a width or more apart, and the probes look a quarter nearer.
    return tabulatedFrom(0.75 * width, 2 * width, true);
  }

  /**
   * This kernel for cells along other axes, to find how well those interpolate it. Only a {@link
   * ScaledKernel} heeds that, and derivatives stay Cartesian.
   *
   * @param units the Cartesian vector of a unit along each of three axes
   */
  public RealKernel inFrame(double[][] units) {
    return new RealKernel(
        kernel,
        dimension,
        derivatives,
        new Use(use.floats, use.blocks, use.spaced, use.allowedError, use.series, List.of(units)));
  }

  List<double[]> frame() {
    return use.frame;
  }

  RealKernel tabulatedFrom(double shortest, double width, boolean wellSpaced) {
    boolean ordinary = width < WIDEST_FOR_BLOCKS;
    Kernel used =
        ordinary && width > 1 / WIDEST_FOR_BLOCKS && tabulates()
            ? new TabulatedKernel(
                (RadialKernel) kernel, derivatives, shortest, 4 * width, use.allowedError)
            : kernel instanceof TransposedKernel transposed
                ? transposed.tabulatedFrom(shortest, width, wellSpaced)
                : kernel;
    return new RealKernel(
        used,
        dimension,
        derivatives,
        new Use(use.floats, ordinary, wellSpaced, use.allowedError, use.series, use.frame));
  }

  private boolean tabulates() {
    if (use.allowedError == 0 || !(kernel instanceof RadialKernel radial)) {
      return false;
    }
    double[][] out = new double[3][1];
    return !switch (derivatives) {
      case NONE -> radial.profile(1, new double[] {1}, out[0]);
      case GRADIENT -> radial.profileAndSlopes(1, new double[] {1}, out[0], out[1]);
      case HESSIAN -> radial.profileToCurvatures(1, new double[] {1}, out[0], out[1], out[2]);
    };
  }

  /** The time of an evaluation, in units of a vectorized 1/r. */
  public double cost() {
    return tabulates() ? TabulatedKernel.COST : kernel.cost();
  }

  /** The memory that its tables take. */
  public long bytes() {
    return kernel instanceof TabulatedKernel tabulated
        ? tabulated.bytes()
        : kernel instanceof TransposedKernel transposed ? transposed.original().bytes() : 0;
  }

  public double allowedError() {
    return use.allowedError;
  }

  /** A radial kernel of degree -1 can only be a multiple of 1/r. */
  boolean inverseDistance() {
    return use.blocks
        && use.spaced
        && (dimension == 3 || !differentiated())
        && kernel instanceof RadialKernel
        && kernel.homogeneity().orElse(0) == -1;
  }

  /** What a fused loop for tensors may sum in its place. An exact form never relies on a trial. */
  public Optional<FusedTensor> fusedTensor() {
    return use.blocks && use.spaced && !differentiated() && use.allowedError > 0
        ? tensor.get()
        : Optional.empty();
  }

  /** Whether a series may stand in for it between points that are near enough. */
  public boolean hasSeries() {
    return use.series != null;
  }

  /** Whether the fused loop for series may sum it. */
  boolean seriesOfValues() {
    return use.blocks && use.spaced && !differentiated() && hasSeries();
  }

  /** The series that may stand in for it up to a squared distance. */
  public Optional<RadialSeries> seriesUpTo(double square) {
    return use.series == null ? Optional.empty() : use.series.upTo(square);
  }

  public Kernel kernel() {
    return kernel;
  }

  public int dimension() {
    return dimension;
  }

  public boolean floats() {
    return use.floats;
  }

  public Derivatives derivatives() {
    return derivatives;
  }

  /** Whether its rows hold any derivatives. */
  public boolean differentiated() {
    return derivatives != Derivatives.NONE;
  }

  /** The doubles in a target's result. */
  public int rows() {
    return shape.results() * outputs() * shape.parts();
  }

  /** The doubles in a source's charge. */
  public int columns() {
    return shape.charges() * shape.parts();
  }

  /** The quantities that have a tolerance each: values, and each order of derivative. */
  public int quantities() {
    return 1 + derivatives.order();
  }

  /** By how many powers a quantity falls faster than 1/r, up to 2; 0 unless it is homogeneous. */
  public double powersSteeper(int quantity) {
    double degree = kernel.homogeneity().orElse(Double.POSITIVE_INFINITY);
    return Math.max(0, Math.min(2, quantity - degree - 1));
  }

  /** The order of a row's derivative; 0 for a row of values. */
  public int quantity(int row) {
    return Derivatives.axes(dimension, output(row)).length;
  }

  /** Which of the {@link #outputs} a row holds. */
  public int output(int row) {
    return row / shape.parts() % outputs();
  }

  /** A factor of 1 for each quantity. */
  public double[] ones() {
    return DoubleStream.generate(() -> 1).limit(quantities()).toArray();
  }

  boolean imaginary(int row) {
    return row % shape.parts() == 1;
  }

  public List<Term> terms() {
    return terms;
  }

  /** Whether one evaluation serves both points of a pair. */
  public boolean mirrored() {
    return terms.get(0).mirror() != 0;
  }

  /** Whether any derivatives must come from differences. */
  public boolean differenced() {
    return differences() > 0;
  }

  /** How many times differences are taken: 2 for second derivatives from values alone. */
  public int differences() {
    if (!differentiated()) {
      return 0;
    }
    double[] spare = new double[6 * shape.entries()];
    RadialKernel radial = kernel instanceof RadialKernel found ? found : null;
    boolean first =
        kernel.gradient(1, 0, 0, spare) || (radial != null && !Double.isNaN(radial.derivative(1)));
    if (!first) {
      return derivatives.order();
    }
    boolean second =
        derivatives != Derivatives.HESSIAN
            || kernel.hessian(1, 0, 0, spare)
            || (radial != null && !Double.isNaN(radial.secondDerivative(1)));
    return second ? 0 : 1;
  }

  /** The planes: the kernel's entries, and then each of their derivatives in three dimensions. */
  public int planes() {
    return firstPlane(quantities());
  }

  /** The first plane of a quantity, up to one past the last. */
  int firstPlane(int quantity) {
    return shape.entries() * Derivatives.firstOutput(3, quantity);
  }

  /** The planes that a quantity's rows are made of. */
  int[] planesOf(int quantity) {
    int entries = shape.entries();
    int first = Derivatives.firstOutput(dimension, quantity);
    int[] planes = new int[entries * outputsOf(quantity)];
    Arrays.setAll(
        planes, i -> Derivatives.inSpace(dimension, first + i / entries) * entries + i % entries);
    return planes;
  }

  /** The number of a quantity's rows. */
  public int rowsOf(int quantity) {
    return shape.results() * shape.parts() * outputsOf(quantity);
  }

  boolean blocks() {
    return use.blocks;
  }

  /** The number of a result's value and derivatives. */
  public int outputs() {
    return derivatives.outputs(dimension);
  }

  private int outputsOf(int quantity) {
    return Derivatives.firstOutput(dimension, quantity + 1)
        - Derivatives.firstOutput(dimension, quantity);
  }
}
