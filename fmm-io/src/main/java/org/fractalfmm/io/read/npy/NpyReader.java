package org.fractalfmm.io.read.npy;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.columns.Field;
import org.fractalfmm.io.read.columns.Selection;

/** Reads the selected fields of one array, a block of rows at a time. */
final class NpyReader {
  /** Small enough that a block stays in cache while its columns are picked out. */
  private static final int BLOCK_ELEMENTS = 1 << 14;

  private final Path file;
  private final FileChannel channel;
  private final NpyHeader header;
  private final int blockRows;
  private final int stride;
  private final ByteBuffer bytes;
  private final double[] block;

  NpyReader(Path file, FileChannel channel, NpyHeader header) {
    this.file = file;
    this.channel = channel;
    this.header = header;
    // A block holds whole rows in C order, and a piece of one column in Fortran order.
    int blockColumns = header.fortranOrder() ? 1 : header.columns();
    blockRows = Math.max(1, BLOCK_ELEMENTS / blockColumns);
    stride = blockColumns * header.type().parts();
    block = new double[blockRows * stride];
    bytes = ByteBuffer.allocateDirect(blockRows * blockColumns * header.type().bytes());
    bytes.order(header.order());
  }

  /** One array for each field. */
  double[][] read(Selection selection) throws IOException {
    int parts = header.type().parts();
    double[][] values = new double[selection.fields().size()][header.rows()];
    for (int first = 0; first < header.rows(); first += blockRows) {
      int count = Math.min(blockRows, header.rows() - first);
      if (!header.fortranOrder()) {
        load((long) first * header.columns(), count * header.columns());
      }
      for (int index = 0; index < values.length; index++) {
        Field field = selection.fields().get(index);
        int offset = field.imaginary() ? 1 : 0;
        if (header.fortranOrder()) {
          load((long) field.column().index() * header.rows() + first, count);
        } else {
          offset += field.column().index() * parts;
        }
        int copied = copyFinite(offset, values[index], first, count);
        if (copied < count) {
          double value = block[offset + copied * stride];
          throw problem(field, first + copied, "is " + value + ", not a finite number");
        }
        if (parts == 2 && index < selection.dimension()) {
          requireReal(field, offset, first, count);
        }
      }
    }
    return values;
  }

  private void load(long firstElement, int elements) throws IOException {
    NpyType type = header.type();
    long position = header.length() + firstElement * type.bytes();
    bytes.clear().limit(elements * type.bytes());
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException(file + " got shorter while it was read");
      }
    }
    type.decode(bytes.flip(), block, elements * type.parts());
  }

  /** Stops at the first number that is not finite, and returns how many came before it. */
  private int copyFinite(int offset, double[] into, int first, int count) {
    for (int row = 0; row < count; row++) {
      double value = block[offset + row * stride];
      if (!Double.isFinite(value)) {
        return row;
      }
      into[first + row] = value;
    }
    return count;
  }

  private void requireReal(Field coordinate, int offset, int first, int count) {
    for (int row = 0; row < count; row++) {
      if (block[offset + row * stride + 1] != 0) {
        throw problem(coordinate, first + row, "has an imaginary part, but is a coordinate");
      }
    }
  }

  private BadInputException problem(Field field, int row, String what) {
    return new BadInputException(
        "%s, row %s: %s %s".formatted(file, row + 1, field.column().label(), what));
  }
}
