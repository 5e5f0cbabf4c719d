/**
 * The geometry and numerics of a distributed sum, without Spark: who owns which points, what each
 * partition sends to the others, and the check of the whole. Internal: nothing here is promised to
 * stay.
 */
@NullMarked
package org.fractalfmm.spark.partition;

import org.jspecify.annotations.NullMarked;
