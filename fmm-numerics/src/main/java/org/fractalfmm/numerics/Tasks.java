package org.fractalfmm.numerics;

import java.util.function.IntConsumer;

/** Runs independent tasks, perhaps at the same time. No result depends on whether it does. */
@FunctionalInterface
public interface Tasks {
  Tasks SERIAL =
      (count, task) -> {
        for (int i = 0; i < count; i++) {
          task.accept(i);
        }
      };

  /** Runs tasks 0 to count - 1, and returns when all are done. */
  void forEach(int count, IntConsumer task);
}
