package org.fractalfmm.io.read.input;

import java.nio.file.Path;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.limits.Heap;

/** What one file is known to need of the heap, so that running out of it can be explained. */
public final class HeapDemand {
  private final Path file;
  private long points;
  private double bytesAPoint;

  HeapDemand(Path file) {
    this.file = file;
  }

  /** Throws {@link BadInputException} if the file cannot be read with this many points. */
  public void require(long count, double bytesEach) {
    if (count > Limits.ROWS) {
      throw new BadInputException(
          "%s has %s points or more, and the limit is %s; split it"
              .formatted(file, count, Limits.ROWS));
    }
    points = Math.max(points, count);
    bytesAPoint = bytesEach;
    Heap.require(file.toString(), count, bytesEach);
  }

  /** Says what would fit, and how to raise the heap. */
  public BadInputException explain(OutOfMemoryError full) {
    BadInputException advice = Heap.explain(full, file.toString(), points, bytesAPoint);
    return points > 0
        ? advice
        : new BadInputException(
            file + ": its first lines fill the heap. Raise it, as with JAVA_OPTS=-Xmx2g", full);
  }
}
