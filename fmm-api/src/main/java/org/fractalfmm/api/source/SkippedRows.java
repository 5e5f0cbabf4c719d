package org.fractalfmm.api.source;

import java.util.BitSet;
import java.util.List;

/**
 * The rows of a file that gave no point, as a value was missing.
 *
 * @param rows their places among all the rows, from 0
 * @param kept their cells of the {@link PointSet#kept} columns, numbered among these rows alone
 */
public record SkippedRows(BitSet rows, List<KeptColumn> kept) {
  /** {@return no rows} */
  public static SkippedRows none() {
    return new SkippedRows(new BitSet(), List.of());
  }
}
