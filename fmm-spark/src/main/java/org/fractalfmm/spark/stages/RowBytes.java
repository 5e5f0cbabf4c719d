package org.fractalfmm.spark.stages;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;

/** Rows in Spark's binary form, one after the other, each behind its length. */
final class RowBytes {
  private ByteBuffer buffer = ByteBuffer.allocate(1024);

  void add(UnsafeRow row) {
    int needed = buffer.position() + Long.BYTES + row.getSizeInBytes();
    if (needed > buffer.capacity()) {
      buffer = ByteBuffer.allocate(Math.max(needed, 2 * buffer.capacity())).put(buffer.flip());
    }
    row.writeTo(buffer.putLong(row.getSizeInBytes()));
  }

  byte[] toArray() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** Points a row at the next one in a buffer, and moves past it. */
  static void next(ByteBuffer rows, UnsafeRow row) {
    int size = (int) rows.getLong();
    row.pointTo(
        rows.array(),
        (long) Platform.BYTE_ARRAY_OFFSET + rows.arrayOffset() + rows.position(),
        size);
    rows.position(rows.position() + size);
  }
}
