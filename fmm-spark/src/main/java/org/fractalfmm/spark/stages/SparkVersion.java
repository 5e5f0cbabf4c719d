package org.fractalfmm.spark.stages;

import org.fractalfmm.api.BadInputException;

/** Refuses a Spark that lacks the classes which the sums use. */
public final class SparkVersion {
  private static final int OLDEST = 4;

  private SparkVersion() {}

  /** Checks the Spark on the class path. */
  public static void check() {
    check(org.apache.spark.package$.MODULE$.SPARK_VERSION());
  }

  static void check(String version) {
    if (version.matches("[0-%s]\\..*".formatted(OLDEST - 1))) {
      throw new BadInputException(
          "this is Spark %s, but Fractal FMM needs Spark %s or newer; run it on such a cluster, or on one machine with fmm eval"
              .formatted(version, OLDEST));
    }
  }
}
