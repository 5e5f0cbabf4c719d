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
import org.fractalfmm.spark.stages.SumSettings;
import org.jspecify.annotations.Nullable;

/**
 * The entry point on Spark: an immutable choice of kernel, settings and columns.
 *
 * <pre>{@code
 * Dataset<Row> field = SparkFmm.kernel("coulomb").tolerance(1e-5).charges("mass").evaluate(stars).rows();
 * }</pre>
 *
 * <p>Settings mean what they do in {@link Fmm}, and one that is not valid throws {@link
 * BadInputException} at once. Plugins are named by their specs, and must be on the class path of
 * the driver and of the executors, as {@code --jars} puts them.
 */
public final class SparkFmm {
  private static final int MOST_PARTITIONS = 1 << 14;

  private String kernel = "";
  private double tolerance = 1e-6;
  private boolean gradient;
  private String scheme = "chebyshev";
  private String strategy = SumSettings.DEFAULT_STRATEGY;
  private @Nullable Integer order;
  private int threads = 1;
  private @Nullable Integer partitions;
  private List<String> coordinates = List.of("x", "y", "z");
  private List<String> charges = List.of("q");
  private Progress progress = Progress.NONE;

  private SparkFmm() {}

  /** Starts from a kernel's spec, such as "laplace" or "yukawa:kappa=2". */
  public static SparkFmm kernel(String spec) {
    return new SparkFmm().changed(copy -> copy.kernel = spec);
  }

  /** See {@link Fmm#tolerance}. */
  public SparkFmm tolerance(double value) {
    return changed(copy -> copy.tolerance = value);
  }

  /** See {@link Fmm#gradient}. */
  public SparkFmm gradient(boolean wanted) {
    return changed(copy -> copy.gradient = wanted);
  }

  /** See {@link Fmm#scheme}. With "direct" every partition receives all the sources. */
  public SparkFmm scheme(String spec) {
    return changed(copy -> copy.scheme = spec);
  }

  /** The strategy for each partition's own tree; see {@link Fmm#strategy}. */
  public SparkFmm strategy(String spec) {
    return changed(copy -> copy.strategy = spec);
  }

  /** See {@link Fmm#order}. */
  public SparkFmm order(int nodes) {
    return changed(copy -> copy.order = nodes);
  }

  /** The threads of each task; 1 unless set. Set spark.task.cpus to match. */
  public SparkFmm threads(int count) {
    return changed(copy -> copy.threads = count);
  }

  /** The number of partitions; unless set, enough to use every core and to fit every heap. */
  public SparkFmm partitions(int count) {
    if (count < 1 || count > MOST_PARTITIONS) {
      throw new BadInputException(
          "the number of partitions is " + count + ", but must be from 1 to " + MOST_PARTITIONS);
    }
    return changed(copy -> copy.partitions = count);
  }

  /** The one to three columns of coordinates, of sources and targets alike; x, y, z unless set. */
  public SparkFmm coordinates(String... columns) {
    if (columns.length < 1 || columns.length > 3) {
      throw new BadInputException("points have 1, 2 or 3 coordinates, not " + columns.length);
    }
    return changed(copy -> copy.coordinates = List.of(columns));
  }

  /**
   * The columns of charges; q unless set. A complex number takes two, the real part first. More
   * columns than the kernel takes are several right-hand sides.
   */
  public SparkFmm charges(String... columns) {
    return changed(copy -> copy.charges = List.of(columns));
  }

  /** Hears, on the driver, when the stages "survey", "partition" and "apply" begin and end. */
  public SparkFmm progress(Progress listener) {
    return changed(copy -> copy.progress = listener);
  }

  /** Computes the sums at the sources themselves; see {@link #evaluate(Dataset, Dataset)}. */
  public SparkEvaluation evaluate(Dataset<?> points) {
    return evaluate(points, points);
  }

  /**
   * Computes the sums now, and measures their error against direct sums. If that misses the
   * tolerance they are computed again, more exactly. Each input is read three times.
   *
   * @throws BadInputException that shows the row, if a coordinate or charge is no finite number
   * @throws ToleranceException if the tolerance is out of separation
   */
  public SparkEvaluation evaluate(Dataset<?> sources, Dataset<?> targets) {
    return new SparkEvaluation(
        new DistributedSum(
                method(), Inputs.of(method(), coordinates, charges, sources, targets), progress)
            .run(partitions));
  }

  private SumSettings method() {
    return new SumSettings(
        kernel,
        tolerance,
        gradient,
        scheme,
        strategy,
        order,
        threads,
        coordinates.size(),
        charges.size());
  }

  private SparkFmm changed(Consumer<SparkFmm> change) {
    SparkFmm copy = new SparkFmm();
    copy.kernel = kernel;
    copy.tolerance = tolerance;
    copy.gradient = gradient;
    copy.scheme = scheme;
    copy.strategy = strategy;
    copy.order = order;
    copy.threads = threads;
    copy.partitions = partitions;
    copy.coordinates = coordinates;
    copy.charges = charges;
    copy.progress = progress;
    change.accept(copy);
    copy.method().fmm(); // It refuses what is not valid.
    return copy;
  }
}
