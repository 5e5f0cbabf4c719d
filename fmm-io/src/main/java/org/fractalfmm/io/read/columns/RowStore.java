package org.fractalfmm.io.read.columns;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.io.read.input.HeapDemand;

/** Holds the selected numbers and the kept text of each row, as far as the heap allows. */
public final class RowStore {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 10;

  private final Selection selection;
  private final HeapDemand demand;
  private final NumberColumn[] numbers;
  private final List<TextColumn> kept;
  private int rows;

  public RowStore(Selection selection, HeapDemand demand) {
    this.selection = selection;
    this.demand = demand;
    this.numbers = new NumberColumn[selection.fields().size()];
    Arrays.setAll(numbers, field -> new NumberColumn());
    this.kept = selection.kept().stream().map(column -> new TextColumn(column.label())).toList();
  }

  /**
   * Copies one row.
   *
   * @param values a number for each selected field
   * @param cells the text of a kept column, by its index in the file
   */
  public void add(double[] values, IntFunction<String> cells) {
    if (rows++ % ROWS_BETWEEN_CHECKS == 0) {
      demand.require(rows, selection.bytesARow());
    }
    for (int field = 0; field < numbers.length; field++) {
      numbers[field].add(values[field]);
    }
    for (int i = 0; i < kept.size(); i++) {
      kept.get(i).add(cells.apply(selection.kept().get(i).index()));
    }
  }

  public int rows() {
    return rows;
  }

  public PointSet finish() {
    demand.require(rows, selection.bytesARow());
    double[][] values = Arrays.stream(numbers).map(NumberColumn::take).toArray(double[][]::new);
    return selection.assemble(values, List.copyOf(kept));
  }
}
