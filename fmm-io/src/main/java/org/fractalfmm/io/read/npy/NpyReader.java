package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.columns.SelectedColumn;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;

/** Reads the selected fields of one array, a block of rows at a time. */
final class NpyReader {
  /** Small enough that a block stays in cache while its columns are picked out. */
  private static final int BLOCK_ELEMENTS = 1 << 14;

  private final Path file;
  private final InputStream in;
  private final Selection selection;
  private final NpyHeader header;
  private final int blockRows;
  private final int stride;
  private final ByteBuffer bytes;
  private final double[] block;

  NpyReader(Input input, NpyHeader header, Selection selection) {
    this.file = input.name();
    this.in = input.bytes();
    this.selection = selection;
    this.header = header;
    // A block holds whole rows in C order, and a piece of one column in Fortran order.
    int blockColumns = header.fortranOrder() ? 1 : header.columns();
    blockRows = Math.max(1, BLOCK_ELEMENTS / blockColumns);
    stride = blockColumns * header.type().parts();
    block = new double[blockRows * stride];
    bytes = ByteBuffer.allocate(blockRows * blockColumns * header.type().bytes());
    bytes.order(header.order());
  }

  /** One array for each field. The file is read from start to end, as gzip demands. */
  double[][] read() throws IOException {
    List<SelectedColumn> fields = selection.fields();
    double[][] values = new double[fields.size()][header.rows()];
    List<Integer> all = IntStream.range(0, fields.size()).boxed().toList();
    if (header.fortranOrder()) {
      Map<Integer, List<Integer>> byColumn =
          all.stream().collect(Collectors.groupingBy(i -> fields.get(i).column().index()));
      for (int column = 0; column < header.columns(); column++) {
        readRows(1, byColumn.getOrDefault(column, List.of()), values);
      }
    } else {
      readRows(header.columns(), all, values);
    }
    if (in.read() >= 0) {
      throw header.mismatch(file, "more");
    }
    return values;
  }

  /**
   * Reads all rows of the next {@code width} columns.
   *
   * @param wanted the indices of the selected fields that lie in those columns
   * @param values receives the numbers, as [field][row]
   */
  private void readRows(int width, List<Integer> wanted, double[][] values) throws IOException {
    int parts = header.type().parts();
    for (int first = 0; first < header.rows(); first += blockRows) {
      int count = Math.min(blockRows, header.rows() - first);
      load(count * width);
      for (int index : wanted) {
        SelectedColumn field = selection.fields().get(index);
        int offset = field.column().index() % width * parts + (field.imaginary() ? 1 : 0);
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
  }

  private void load(int elements) throws IOException {
    NpyType type = header.type();
    int length = elements * type.bytes();
    if (in.readNBytes(bytes.array(), 0, length) < length) {
      throw header.mismatch(file, "fewer");
    }
    type.decode(bytes.clear(), block, elements * type.parts());
  }

  /**
   * Copies one field out of the block, up to the first number that is not finite.
   *
   * @return how many numbers were copied
   */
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

  private void requireReal(SelectedColumn coordinate, int offset, int first, int count) {
    for (int row = 0; row < count; row++) {
      if (block[offset + row * stride + 1] != 0) {
        throw problem(coordinate, first + row, "has an imaginary part, but is a coordinate");
      }
    }
  }

  private BadInputException problem(SelectedColumn field, int row, String what) {
    return new BadInputException(
        "%s, row %s: %s %s".formatted(file, row + 1, field.column().label(), what));
  }
}
