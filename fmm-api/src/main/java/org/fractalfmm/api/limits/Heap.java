package org.fractalfmm.api.limits;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;

/** Refuses a job that the heap cannot hold, and says what would fit. */
public final class Heap {
  /** With its tree, expansions and garbage, a job takes about this many times its arrays. */
  private static final double ROOM = 3.5;

  /** The arrays of the smallest sum: two copies of a point, its charge and its result. */
  public static final int LEAST_BYTES_A_POINT = 84;

  /** The most elements that every JVM allows in an array. */
  public static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Heap() {}

  /**
   * Throws {@link BadInputException} if the arrays alone exceed the heap.
   *
   * @param what the job or file, to begin the message
   * @param bytesAPoint what each point is sure to need
   */
  public static void require(String what, long points, double bytesAPoint) {
    if (points > capacity(bytesAPoint)) {
      throw new BadInputException(advice(what, points, bytesAPoint));
    }
  }

  /** The most things of a size that the heap could hold. */
  public static long capacity(double bytesEach) {
    return (long) (Runtime.getRuntime().maxMemory() / bytesEach);
  }

  /** The refusal of a job that outgrew the heap before its full size was known. */
  public static BadInputException outgrown(String what, String remedy) {
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    return new BadInputException(
        "%s do not fit in a heap of %s MB; %s. Or raise the heap, as with JAVA_OPTS=-Xmx%sm or more"
            .formatted(what, heap, remedy, (long) (ROOM * heap)));
  }

  /** Runs a job that may fit, and explains it if it does not. */
  public static <T> T within(String what, long points, double bytesAPoint, Supplier<T> job) {
    require(what, points, bytesAPoint);
    try {
      return job.get();
    } catch (OutOfMemoryError full) {
      throw explain(full, what, points, bytesAPoint);
    }
  }

  /**
   * The refusal of a job that filled the heap.
   *
   * @throws OutOfMemoryError the one given, if something other than the heap ran out
   */
  public static BadInputException explain(
      OutOfMemoryError full, String what, long points, double bytesAPoint) {
    if (!isFull(full)) {
      throw full;
    }
    return new BadInputException(advice(what, points, bytesAPoint), full);
  }

  /**
   * Whether the heap ran out. The JVM throws the same error for threads, metaspace and direct
   * buffers, which a larger heap would not help, and only the message tells them apart.
   */
  public static boolean isFull(OutOfMemoryError error) {
    String message = String.valueOf(error.getMessage());
    return message.contains("heap space") || message.contains("GC overhead");
  }

  private static String advice(String what, long points, double bytesAPoint) {
    long heap = Runtime.getRuntime().maxMemory();
    double bytes = ROOM * Math.max(bytesAPoint, LEAST_BYTES_A_POINT);
    long fit = (long) (heap / bytes);
    String instead =
        fit < points
            ? "about "
                + new BigDecimal(fit).round(new MathContext(2)).toPlainString()
                + " would fit"
            : "a looser tolerance or larger leaves need less, as do fewer points";
    long wanted = (long) Math.max(3.0 * heap * (fit < points ? 0.5 : 1), points * bytes) >> 20;
    return "%s: %s points do not fit in a heap of %s MB; %s. Raise the heap, as with JAVA_OPTS=-Xmx%sm"
        .formatted(what, points, heap >> 20, instead, wanted);
  }
}
