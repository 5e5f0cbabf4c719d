package org.fractalfmm.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.spark.stages.DistributedSum;

/** Sums whose error was measured and met the tolerance. They wait on the executors' disks. */
public final class SparkEvaluation implements AutoCloseable {
  private final DistributedSum.Result result;

  SparkEvaluation(DistributedSum.Result result) {
    this.result = result;
  }

  /**
   * The targets' rows, in another order, with columns added: value, then with gradients value_dx
   * and so on, then value2 for a second component or right-hand side. Imaginary parts end in _im.
   */
  public Dataset<Row> rows() {
    return result.rows();
  }

  public ErrorEstimate error() {
    return result.error();
  }

  /** Counts and times, as nested maps with the keys of the job's report. */
  public Map<String, Object> report() {
    return result.report();
  }

  /** Frees the stored sums. Using the rows after this computes them again. */
  @Override
  public void close() {
    result.stored().unpersist(false);
  }
}
