package org.fractalfmm.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.spark.stages.DistributedSum;

/**
 * Sums whose error was measured and met the tolerance. They are stored on the executors' disks
 * until {@link #close}.
 */
public final class SparkEvaluation implements AutoCloseable {
  private final DistributedSum.Result result;

  SparkEvaluation(DistributedSum.Result result) {
    this.result = result;
  }

  /**
   * Gives the sums beside their targets. The added columns are {@code value}, then with derivatives
   * {@code value_dx} and so on, then {@code value2} for a second component or right-hand side.
   * Imaginary parts end in {@code _im}.
   *
   * @return the targets' rows, in no particular order, with those columns added
   */
  public Dataset<Row> rows() {
    return result.rows();
  }

  /** {@return the error that was measured against direct sums, at a sample of the targets} */
  public ErrorEstimate error() {
    return result.error();
  }

  /** {@return counts and times, as nested maps with the keys of the job's report} */
  public Map<String, Object> report() {
    return result.report();
  }

  /** Frees the stored sums. Using the rows after this computes them again. */
  @Override
  public void close() {
    result.stored().unpersist(false);
  }
}
