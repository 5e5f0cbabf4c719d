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
   * @param count the number of tasks
   * @param worker makes what runs a task, given its number. It is called once on each thread, so
   *     what it returns may own scratch space.
   */
  void run(int count, Supplier<IntConsumer> worker);

  /**
   * Tells how many tasks can run at once, as a guide to their size.
   *
   * @return the number of threads; by default 1
   */
  default int threads() {
    return 1;
  }

  /**
   * Runs tasks that need no scratch space, as {@link #run} does.
   *
   * @param count the number of tasks
   * @param task called with each number from 0 to count - 1, from any thread
   */
  default void forEach(int count, IntConsumer task) {
    run(count, () -> task);
  }

  /**
   * Cuts a run of indices into ranges, runs a task on each, and returns when all are done.
   *
   * @param start the first index
   * @param end one past the last index
   * @param length the indices in a range, at least 1; the last range may have fewer
   * @param task called once for each range, from any thread
   */
  default void forRanges(int start, int end, int length, RangeTask task) {
    forEach(
        (int) (((long) end - start + length - 1) / length),
        i -> {
          int from = start + i * length;
          task.run(from, from + Math.min(length, end - from));
        });
  }

  /** The work that {@link Workers#forRanges} does on each range. */
  @FunctionalInterface
  interface RangeTask {
    /**
     * Works on one range of indices.
     *
     * @param from the first index
     * @param to one past the last index
     */
    void run(int from, int to);
  }
}
