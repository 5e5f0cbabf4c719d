package org.fractalfmm.engine.runtime;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.Workers;

/** A part of one stage's work, which tells a listener how far that stage has come. */
public record ProgressMeter(Progress listener, String stage, double from, double to) {
  /** Begins a stage. */
  public static ProgressMeter start(Progress listener, String stage) {
    listener.update(stage, 0);
    return new ProgressMeter(listener, stage, 0, 1);
  }

  /** The stretch between two shares of this part. */
  public ProgressMeter part(double start, double end) {
    return new ProgressMeter(listener, stage, at(start), at(end));
  }

  public void reach(double share) {
    listener.update(stage, at(share));
  }

  /** Workers whose next run is this part, and reports each task as it ends. */
  public Workers counting(Workers workers) {
    return reporting(workers, count -> new int[1], (ended, count) -> ended / count);
  }

  /**
   * Workers for a part whose number of runs is not known. Each task that ends brings it closer to
   * its end, half of the way in 64 tasks, which is about what a set of M2L operators takes.
   */
  public Workers creeping(Workers workers) {
    int[] done = {0};
    return reporting(workers, count -> done, (ended, count) -> ended / (ended + 64));
  }

  private Workers reporting(
      Workers workers, IntFunction<int[]> counter, DoubleBinaryOperator share) {
    return (count, worker) -> {
      int[] done = counter.apply(count);
      workers.run(
          count,
          () -> {
            IntConsumer task = worker.get();
            return i -> {
              task.accept(i);
              synchronized (done) {
                reach(share.applyAsDouble(++done[0], count));
              }
            };
          });
    };
  }

  private double at(double share) {
    return share == 1 ? to : Math.min(to, from + share * (to - from));
  }
}
