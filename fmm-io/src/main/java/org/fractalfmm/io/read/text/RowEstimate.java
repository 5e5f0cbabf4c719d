package org.fractalfmm.io.read.text;

import java.io.IOException;
import java.util.function.Predicate;
import org.fractalfmm.io.read.input.Input;

/**
 * Refuses a text file that cannot fit the heap, long before parsing would fill it. The first rows
 * only raise the suspicion, since later ones may be longer; a quick count of lines confirms it.
 */
final class RowEstimate {
  /** Past this many rows, a count ends early if the file looks {@link #FAR} times too large. */
  private static final int TRUSTED_ROWS = 1 << 22;

  private static final int FAR = 4;

  private RowEstimate() {}

  static void check(Input input, int rowsSoFar, double bytesARow, Predicate<String> isRow)
      throws IOException {
    double capacity = Runtime.getRuntime().maxMemory() / bytesARow;
    double fraction = input.fractionRead();
    if (fraction == 1 || rowsSoFar / fraction <= capacity) {
      return;
    }
    try (Input again = Input.open(input.name(), input.encoding())) {
      Lines lines = new Lines(again);
      long rows = 0;
      for (String line = lines.next(); line != null; line = lines.next()) {
        rows += isRow.test(line) ? 1 : 0;
        if (rows > capacity
            || (rows >= TRUSTED_ROWS && rows > FAR * capacity * again.fractionRead())) {
          input.demand().require((long) (rows / again.fractionRead()), bytesARow);
        }
      }
    }
  }
}
