package org.fractalfmm.api;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The threads that a plan may use. Results must not depend on which thread runs which task. */
@FunctionalInterface
public interface Workers {
  /** Runs everything on the calling thread. */
  Workers SERIAL =
      (count, worker) -> {
        IntConsumer task = worker.get();
        for (int i = 0; i < count; i++) {
          task.accept(i);
        }
      };

  /**
   * Runs tasks 0 to count - 1, starting them in that order, and returns when all are done.
   *
   * @param worker called once on each thread, so what it returns may own scratch space
   */
  void run(int count, Supplier<IntConsumer> worker);

  /** How many tasks can run at once: a guide to their size. */
  default int threads() {
    return 1;
  }

  /** As {@link #run}, for tasks that need no scratch space. */
  default void forEach(int count, IntConsumer task) {
    run(count, () -> task);
  }

  /** Cuts the indices from start to end - 1 into ranges of a given length, and runs each. */
  default void forRanges(int start, int end, int length, RangeTask task) {
    forEach(
        (int) (((long) end - start + length - 1) / length),
        i -> {
          int from = start + i * length;
          task.run(from, from + Math.min(length, end - from));
        });
  }

  /** Work on the indices from {@code from} to {@code to - 1}. */
  @FunctionalInterface
  interface RangeTask {
    void run(int from, int to);
  }
}
