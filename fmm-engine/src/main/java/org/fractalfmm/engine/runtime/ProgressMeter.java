package org.fractalfmm.engine.runtime;

import java.util.function.IntConsumer;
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
    return (count, worker) -> {
      int[] done = {0};
      workers.run(
          count,
          () -> {
            IntConsumer task = worker.get();
            return i -> {
              task.accept(i);
              synchronized (done) {
                reach((double) ++done[0] / count);
              }
            };
          });
    };
  }

  private double at(double share) {
    return share == 1 ? to : Math.min(to, from + share * (to - from));
  }
}
