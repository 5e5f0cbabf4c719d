/** The job for spark-submit. Its options are promised to stay, but its classes are internal. */
@NullMarked
package org.fractalfmm.spark.job;

import org.jspecify.annotations.NullMarked;
