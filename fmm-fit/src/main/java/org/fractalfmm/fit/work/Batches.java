package org.fractalfmm.fit.work;

import java.util.function.Supplier;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.Workers;

/** Runs one stage's work on the threads, and tells a listener how far it has come. */
public record Batches(Workers workers, Progress progress, String stage) {
  /**
   * Runs the indices from 0 to a count, in ranges of a length.
   *
   * @param worker called once on each thread, so what it makes may own scratch space
   */
  public void run(int count, int length, Supplier<Workers.RangeTask> worker) {
    int[] done = {0};
    progress.update(stage, 0);
    workers.run(
        (int) (((long) count + length - 1) / length),
        () -> {
          Workers.RangeTask task = worker.get();
          return batch -> {
            int size = Math.min(length, count - batch * length);
            task.run(batch * length, batch * length + size);
            synchronized (done) {
              done[0] += size;
              progress.update(stage, (double) done[0] / count);
            }
          };
        });
  }

  /** Reports on work that stays on the calling thread. As a task, it also heeds an interrupt. */
  public void reach(double share) {
    workers.forEach(1, task -> progress.update(stage, share));
  }
}
