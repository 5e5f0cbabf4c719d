package org.fractalfmm.fit.samples;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fractalfmm.api.source.PointSet;

/**
 * Names the samples in messages by their rows, which count from 1 and include any that were
 * skipped.
 */
record RowNames(PointSet set) {
  String of(int point) {
    return "row %s, at %s,".formatted(number(point), place(point));
  }

  String of(int first, int second) {
    return "rows %s and %s, both at %s,".formatted(number(first), number(second), place(first));
  }

  private int number(int point) {
    int row = -1;
    for (int i = 0; i <= point; i++) {
      row = set.skipped().rows().nextClearBit(row + 1);
    }
    return row + 1;
  }

  private String place(int point) {
    return IntStream.range(0, set.points().dimension())
        .mapToObj(axis -> Double.toString(set.points().coordinate(point, axis)))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
