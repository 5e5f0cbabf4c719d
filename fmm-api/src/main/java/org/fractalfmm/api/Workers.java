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

  /** As {@link #run}, for tasks that need no scratch space. */
  default void forEach(int count, IntConsumer task) {
    run(count, () -> task);
  }
}
