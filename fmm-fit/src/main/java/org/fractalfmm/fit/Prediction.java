package org.fractalfmm.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.fit.work.SumsDone;
import org.jspecify.annotations.Nullable;

/** The outcome of {@link Model#predict}. Arrays are in the order of the targets. */
public final class Prediction {
  private final List<double[]> results;
  private final int stride;
  private final double @Nullable [] variances;
  private final boolean exact;
  private final SumsDone work;

  Prediction(
      List<double[]> results,
      int stride,
      double @Nullable [] variances,
      boolean exact,
      SumsDone work) {
    this.results = List.copyOf(results);
    this.stride = stride;
    this.variances = variances;
    this.exact = exact;
    this.work = work;
  }

  /** {@return the first column's value at each target} */
  public double[] values() {
    double[] first = results.get(0);
    return IntStream.range(0, first.length / stride).mapToDouble(i -> first[i * stride]).toArray();
  }

  /** {@return one array for each column, which has each target's value and then any derivatives} */
  public List<double[]> results() {
    return results;
  }

  /**
   * Gives the kriging variances, which all columns share. They include the nugget, and so are those
   * of a new sample.
   *
   * @return one for each target
   * @throws IllegalStateException unless {@link Model#variance} asked for them
   */
  public double[] variances() {
    if (variances == null) {
      throw new IllegalStateException(
          "ask for variances with model.variance(true) before predicting");
    }
    return variances;
  }

  /**
   * Tells how variances are found.
   *
   * @return true if from all samples, as for up to 2000; false if from the nearest, which bounds
   *     them from above
   */
  public boolean exactVariances() {
    return exact;
  }

  /**
   * Tells what the sums took, for the command {@code fmm predict}. The result's package is not
   * exported.
   *
   * @return their plan, times and error
   */
  @SuppressWarnings("exports")
  public SumsDone work() {
    return work;
  }
}
