package org.fractalfmm.spark;

import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.spark.stages.DistributedSum;
import org.fractalfmm.spark.stages.Inputs;
import org.fractalfmm.spark.stages.SparkVersion;
import org.fractalfmm.spark.stages.SumSettings;
import org.jspecify.annotations.Nullable;

/**
 * The entry point on Spark: an immutable choice of kernel, settings and columns. Each setter
 * returns a new object, and any thread may use one.
 *
 * <pre>{@code
 * SparkFmm fmm = SparkFmm.kernel("coulomb").tolerance(1e-5).charges("mass");
 * try (SparkEvaluation sum = fmm.evaluate(stars)) {
 *   sum.rows().write().parquet("field.parquet");
 * }
 * }</pre>
 *
 * <p>Settings mean what they do in {@link Fmm}, and one that is not valid throws {@link
 * BadInputException} at once. Plugins are named by their specs, and must be on the class path of
 * the driver and of the executors, as {@code --jars} puts them.
 */
public final class SparkFmm {
  private static final int MOST_PARTITIONS = 1 << 14;

  private final SumSettings settings;
  private final @Nullable Integer partitions;
  private final List<String> coordinates;
  private final List<String> charges;
  private final Progress progress;

  private SparkFmm(
      SumSettings settings,
      @Nullable Integer partitions,
      List<String> coordinates,
      List<String> charges,
      Progress progress) {
    this.settings = settings;
    this.partitions = partitions;
    this.coordinates = coordinates;
    this.charges = charges;
    this.progress = progress;
  }

  /**
   * Starts from a kernel on the class path.
   *
   * @param spec the kernel's name and parameters, such as "laplace" or "yukawa:kappa=2"
   * @return that kernel with the default settings
   * @throws BadInputException if the name or a parameter is not valid
   */
  public static SparkFmm kernel(String spec) {
    return new SparkFmm(
        checked(SumSettings.defaults(spec)),
        null,
        List.of("x", "y", "z"),
        List.of("q"),
        Progress.NONE);
  }

  /**
   * Sets the relative error in the 2-norm, of values and of each order of derivative. The default
   * is 1e-6.
   *
   * @param value from 1e-12 to 1e-2
   * @return a copy with that tolerance
   * @throws BadInputException if the value is outside that range
   */
  public SparkFmm tolerance(double value) {
    return with(next -> next.tolerance = value);
  }

  /**
   * Sets whether each value is followed by its derivatives at the target. By default it is not.
   *
   * @param wanted true for gradients
   * @return a copy with that choice
   */
  public SparkFmm gradient(boolean wanted) {
    return with(next -> next.gradient = wanted);
  }

  /**
   * Sets whether each value is followed by its gradient and its second derivatives. By default it
   * is not.
   *
   * @param wanted true for Hessians, which come with gradients
   * @return a copy with that choice
   */
  public SparkFmm hessian(boolean wanted) {
    return with(next -> next.hessian = wanted);
  }

  /**
   * Chooses the low-rank scheme by name. The default is "chebyshev".
   *
   * @param spec the scheme's name and parameters; with "direct" every partition receives all the
   *     sources
   * @return a copy with that scheme
   * @throws BadInputException if the name or a parameter is not valid
   */
  public SparkFmm scheme(String spec) {
    return with(next -> next.scheme = spec);
  }

  /**
   * Chooses the subdivision strategy of each partition's own tree. The default is "auto".
   *
   * @param spec the strategy's name and parameters, such as "single-threshold:threshold=100"
   * @return a copy with that strategy
   * @throws BadInputException if the name or a parameter is not valid
   */
  public SparkFmm strategy(String spec) {
    return with(next -> next.strategy = spec);
  }

  /**
   * Fixes the order of the expansions, which otherwise follows from the tolerance.
   *
   * @param nodes the nodes along each axis of a cell
   * @return a copy with that order
   * @throws BadInputException if it is below 1; evaluating refuses one above the scheme's highest
   */
  public SparkFmm order(int nodes) {
    return with(next -> next.order = nodes);
  }

  /**
   * Sets the threads of each task. The default is 1. Set {@code spark.task.cpus} to match.
   *
   * @param count from 1 to 1024
   * @return a copy with that number of threads
   * @throws BadInputException if the count is outside that range
   */
  public SparkFmm threads(int count) {
    return with(next -> next.threads = count);
  }

  /**
   * Sets the number of partitions. By default there are enough to use every core and to fit every
   * heap.
   *
   * @param count from 1 to 16384
   * @return a copy with that number of partitions
   * @throws BadInputException if the count is outside that range
   */
  public SparkFmm partitions(int count) {
    if (count < 1 || count > MOST_PARTITIONS) {
      throw new BadInputException(
          "the number of partitions is " + count + ", but must be from 1 to " + MOST_PARTITIONS);
    }
    return new SparkFmm(settings, count, coordinates, charges, progress);
  }

  /**
   * Names the columns of coordinates, of sources and targets alike. The default is x, y, z.
   *
   * @param columns one name for each axis
   * @return a copy that reads those columns
   * @throws BadInputException unless there are one, two or three
   */
  public SparkFmm coordinates(String... columns) {
    if (columns.length < 1 || columns.length > 3) {
      throw new BadInputException("points have 1, 2 or 3 coordinates, not " + columns.length);
    }
    return new SparkFmm(settings, partitions, List.of(columns), charges, progress);
  }

  /**
   * Names the sources' columns of charges. The default is q.
   *
   * @param columns one name for each component of a charge, or two if it is complex, the real part
   *     first; further such groups are further right-hand sides
   * @return a copy that reads those columns
   */
  public SparkFmm charges(String... columns) {
    return new SparkFmm(settings, partitions, coordinates, List.of(columns), progress);
  }

  /**
   * Sets who hears when the stages "survey", "partition" and "apply" begin and end. By default
   * nobody does.
   *
   * @param listener called on the driver
   * @return a copy with that listener
   */
  public SparkFmm progress(Progress listener) {
    return new SparkFmm(settings, partitions, coordinates, charges, listener);
  }

  /**
   * Computes the sums at the sources themselves.
   *
   * @param points the sources, which are also the targets
   * @return the rows with their sums, to be closed after use
   * @throws BadInputException as {@link #evaluate(Dataset, Dataset)} does
   * @throws ToleranceException likewise
   */
  public SparkEvaluation evaluate(Dataset<?> points) {
    return evaluate(points, points);
  }

  /**
   * Computes the sums now, and measures their error against direct sums. If that misses the
   * tolerance they are computed again, more exactly. Each input is read three times.
   *
   * @param sources rows with coordinates and charges
   * @param targets rows with coordinates, where the sums are wanted
   * @return the targets' rows with their sums, to be closed after use
   * @throws BadInputException if a column is missing or has a result's name, the charges do not
   *     suit the kernel, a coordinate or charge is not a finite number, the scheme lacks the order,
   *     a partition does not fit an executor's heap, or Spark is older than version 4
   * @throws ToleranceException if the tolerance is out of reach
   */
  public SparkEvaluation evaluate(Dataset<?> sources, Dataset<?> targets) {
    SparkVersion.check();
    SumSettings sized =
        settings.with(
            next -> {
              next.dimension = coordinates.size();
              next.fields = charges.size();
            });
    Inputs inputs = Inputs.of(sized, coordinates, charges, sources, targets);
    return new SparkEvaluation(new DistributedSum(sized, inputs, progress).run(partitions));
  }

  private SparkFmm with(Consumer<SumSettings.SumSettingsBuilder> change) {
    return new SparkFmm(checked(settings.with(change)), partitions, coordinates, charges, progress);
  }

  private static SumSettings checked(SumSettings settings) {
    settings.fmm(); // The engine refuses what is not valid.
    return settings;
  }
}
