/** The stages of a distributed sum. Internal: nothing here is promised to stay. */
@NullMarked
package org.fractalfmm.spark.stages;

import org.jspecify.annotations.NullMarked;
