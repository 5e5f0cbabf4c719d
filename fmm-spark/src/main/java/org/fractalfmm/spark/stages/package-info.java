/**
 * The stages of a distributed sum. Internal: nothing here is promised to stay. Kryo cannot take
 * records, so whatever is shuffled, broadcast, stored or collected tells it to use Java's
 * serializer.
 */
@NullMarked
package org.fractalfmm.spark.stages;

import org.jspecify.annotations.NullMarked;
