package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.binary.NumberType;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.SelectedColumn;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.columns.TextColumn;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Numbers;

/** Reads the selected columns of some arrays that have the same rows. */
final class NpyReader {
  private final Input input;
  private final List<NpyArray> arrays;
  private final List<NpyField> fields;
  private final Selection selection;
  private final double[][] values;
  private final List<TextColumn> kept;

  /** By column, what is done with its blocks. */
  private final Map<Integer, Consumer<NpyArray.FieldBlock>> takers = new HashMap<>();

  NpyReader(Input input, List<NpyArray> arrays, SourceRequest request) {
    this.input = input;
    this.arrays = arrays;
    fields = arrays.stream().flatMap(array -> array.fields().stream()).toList();
    if (!request.keptColumns().isEmpty()
        && fields.stream().allMatch(field -> field.name().isEmpty())) {
      throw new BadInputException(
          input.name()
              + ": the array has no named columns for --keep; use a table or a structured array");
    }
    selection =
        ColumnRules.select(
            input.name(),
            IntStream.range(0, fields.size()).mapToObj(i -> fields.get(i).column(i)).toList(),
            request);
    input.demand().require(arrays.get(0).rows(), selection.bytesARow());
    values = new double[selection.fields().size()][arrays.get(0).rows()];
    for (int index = 0; index < values.length; index++) {
      takeNumbers(index);
    }
    kept = selection.kept().stream().map(this::takeText).toList();
  }

  /** Whether any column of one of the arrays is wanted. */
  boolean wants(int array) {
    int first = firstColumn(array);
    return takers.keySet().stream()
        .anyMatch(column -> column >= first && column < firstColumn(array + 1));
  }

  /** Reads one of the arrays, from the bytes after its header. */
  void read(int array, InputStream in) throws IOException {
    int first = firstColumn(array);
    arrays
        .get(array)
        .scan(
            in, (block, field) -> takers.getOrDefault(first + field, unwanted -> {}).accept(block));
  }

  PointSet finish() {
    return selection.assemble(values, List.copyOf(kept));
  }

  private int firstColumn(int array) {
    return arrays.stream().limit(array).mapToInt(before -> before.fields().size()).sum();
  }

  private void takeNumbers(int index) {
    SelectedColumn selected = selection.fields().get(index);
    Column column = selected.column();
    NpyField field = fields.get(column.index());
    NumberType type = field.number();
    if (type == null) {
      throw unusable(column, "numbers of up to 64 bits");
    }
    int shift = selected.imaginary() ? type.bytes() : 0;
    takers.merge(
        column.index(),
        block -> copy(block, shift, type, column, values[index]),
        Consumer::andThen);
    if (field.isComplex() && index < selection.dimension()) {
      takers.merge(column.index(), block -> requireReal(block, type, column), Consumer::andThen);
    }
  }

  private void copy(
      NpyArray.FieldBlock block, int shift, NumberType type, Column column, double[] into) {
    ByteBuffer bytes = block.bytes();
    for (int row = block.firstRow(),
            end = row + block.count(),
            at = block.at() + shift,
            stride = block.stride();
        row < end;
        row++, at += stride) {
      into[row] = type.at(bytes, at);
      if (!selection.accepts(into[row])) {
        throw problem(row, Numbers.complaint(column.label(), into[row]));
      }
    }
  }

  private void requireReal(NpyArray.FieldBlock block, NumberType type, Column coordinate) {
    for (int i = 0; i < block.count(); i++) {
      if (Math.abs(type.at(block.bytes(), block.at() + i * block.stride() + type.bytes())) > 0) {
        throw problem(
            block.firstRow() + i,
            coordinate.label() + " has an imaginary part, but is a coordinate");
      }
    }
  }

  private TextColumn takeText(Column column) {
    NpyField field = fields.get(column.index());
    if (!field.hasText()) {
      throw unusable(column, "real numbers or strings, which --keep takes");
    }
    TextColumn cells = new TextColumn(column.label());
    Consumer<NpyArray.FieldBlock> taker =
        block ->
            IntStream.range(0, block.count())
                .forEach(
                    i ->
                        cells.add(
                            field.text(
                                block.bytes(), block.at() + i * block.stride(), input.encoding())));
    takers.merge(column.index(), taker, Consumer::andThen);
    return cells;
  }

  private BadInputException unusable(Column column, String wanted) {
    return new BadInputException(
        "%s: %s holds type %s, not %s"
            .formatted(input.name(), column.label(), fields.get(column.index()).code(), wanted));
  }

  private BadInputException problem(int row, String what) {
    return new BadInputException("%s, row %s: %s".formatted(input.name(), row + 1, what));
  }
}
