package org.fractalfmm.io.read.columns;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.SkippedRows;

/** Takes out the rows in which a selected number is NaN, which stands for a missing value. */
final class MissingRows {
  /** The cells of some of a column's rows. */
  private record SomeCells(KeptColumn all, int[] rows) implements KeptColumn {
    @Override
    public String name() {
      return all.name();
    }

    @Override
    public String text(int point) {
      return all.text(rows[point]);
    }
  }

  private final BitSet missing = new BitSet();
  private final int[] whole;

  /** Finds them among numbers that lie as [field][row]. */
  MissingRows(double[][] values) {
    for (double[] field : values) {
      IntStream.range(0, field.length)
          .filter(row -> Double.isNaN(field[row]))
          .forEach(missing::set);
    }
    whole = IntStream.range(0, values[0].length).filter(row -> !missing.get(row)).toArray();
  }

  /** Replaces each field by that of the other rows. */
  void removeFrom(double[][] values) {
    Arrays.setAll(
        values, field -> Arrays.stream(whole).mapToDouble(row -> values[field][row]).toArray());
  }

  List<KeptColumn> removedFrom(List<KeptColumn> kept) {
    return select(kept, whole);
  }

  SkippedRows skipped(List<KeptColumn> kept) {
    return new SkippedRows(missing, select(kept, missing.stream().toArray()));
  }

  private static List<KeptColumn> select(List<KeptColumn> kept, int[] rows) {
    return kept.stream().<KeptColumn>map(column -> new SomeCells(column, rows)).toList();
  }
}
