package org.fractalfmm.spark.stages;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import org.fractalfmm.spark.partition.ChargedPoints;

/**
 * Some rows on their way to their partition.
 *
 * @param sequence puts a partition's packets in an order that does not depend on their arrival
 * @param rows the whole rows, if they are targets; see {@link RowBytes}
 */
@DefaultSerializer(JavaSerializer.class)
record Packet(long sequence, boolean sources, boolean targets, ChargedPoints points, byte[] rows)
    implements Serializable {}
