/** The sums on Apache Spark. {@link org.fractalfmm.spark.SparkFmm} is the entry point. */
@NullMarked
package org.fractalfmm.spark;

import org.jspecify.annotations.NullMarked;
