package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Limits;

/**
 * An array as a table, which is read a block at a time and from start to end, as gzip demands.
 *
 * @param file what messages call it
 * @param byColumn whether all of a column is stored before the next
 */
record NpyArray(Path file, NpyHeader header, int rows, List<NpyField> fields, boolean byColumn) {
  /** Small enough that a block stays in cache while its columns are picked out. */
  private static final int BLOCK_BYTES = 1 << 17;

  /** The values of one field in some rows: the i-th starts at {@code at + i * stride}. */
  record FieldBlock(ByteBuffer bytes, int at, int stride, int firstRow, int count) {}

  /** Its columns are named as the components of a vector, unless the name is empty. */
  static NpyArray of(Path file, NpyHeader header, String name, boolean transposed) {
    long rows = transposed ? header.columns() : header.rows();
    long columns = transposed ? header.rows() : header.columns();
    if (rows > Limits.ROWS || columns > Limits.COLUMNS) {
      throw new BadInputException(
          "%s has shape %s; it needs a row for each point, and at most %s rows and %s columns"
              .formatted(file, header.shapeText(), Limits.ROWS, Limits.COLUMNS));
    }
    if (header.isStructured()) {
      return new NpyArray(file, header, (int) rows, header.element(), false);
    }
    List<NpyField> fields = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      String label = name.isEmpty() ? "" : Column.component(name, column, (int) columns);
      fields.add(header.element().get(0).placed(label, column * header.elementBytes()));
    }
    return new NpyArray(file, header, (int) rows, fields, header.fortranOrder() != transposed);
  }

  /** Reads the bytes after the header, and passes on each field's blocks with the field's index. */
  void scan(InputStream in, ObjIntConsumer<FieldBlock> taker) throws IOException {
    if (byColumn) {
      for (int field = 0; field < fields.size(); field++) {
        scanRows(in, header.elementBytes(), field, field + 1, taker);
      }
    } else if (!fields.isEmpty()) {
      scanRows(
          in,
          header.elementBytes() * (header.isStructured() ? 1 : fields.size()),
          0,
          fields.size(),
          taker);
    }
    if (in.read() >= 0) {
      throw header.mismatch(file, "more");
    }
  }

  private void scanRows(
      InputStream in, int stride, int from, int to, ObjIntConsumer<FieldBlock> taker)
      throws IOException {
    int blockRows = Math.max(1, Math.min(rows, BLOCK_BYTES / stride));
    ByteBuffer bytes = ByteBuffer.allocate(blockRows * stride);
    for (int first = 0; first < rows; first += blockRows) {
      int count = Math.min(blockRows, rows - first);
      if (in.readNBytes(bytes.array(), 0, count * stride) < count * stride) {
        throw header.mismatch(file, "fewer");
      }
      for (int index = from; index < to; index++) {
        NpyField field = fields.get(index);
        taker.accept(
            new FieldBlock(
                bytes.order(field.order()), byColumn ? 0 : field.offset(), stride, first, count),
            index);
      }
    }
  }
}
