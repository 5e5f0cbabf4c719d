package org.fractalfmm.engine.runtime;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fractalfmm.api.Workers;

/**
 * Runs tasks on the calling thread, with help from the {@link HelperPool}. Interrupting the caller
 * cancels the tasks that have not started, and those that heed {@link Interrupts}.
 */
public record Threads(int threads) implements Workers {
  @Override
  public void run(int count, Supplier<IntConsumer> worker) {
    if (count > 0) {
      new ParallelLoop(count, worker).run(Math.min(threads, count) - 1);
    }
  }
}
