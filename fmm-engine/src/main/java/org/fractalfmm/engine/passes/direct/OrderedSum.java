package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Adds the buffers of tasks to the results in the order of the tasks, each as soon as its turn has
 * come, so that the bits do not depend on the threads.
 */
public final class OrderedSum {
  private record Finished(ScatterBuffer layout, double[][] buffer) {}

  private final double[][] results;
  private final Map<Integer, Finished> waiting = new HashMap<>();
  private final Queue<double[][]> spare = new ConcurrentLinkedQueue<>();
  private int next;

  public OrderedSum(double[][] results) {
    this.results = results;
  }

  /** Zeros for a task. A used buffer is still in cache, where fresh memory is not. */
  public double[][] buffer(ScatterBuffer layout) {
    int size = layout.size();
    double[][] buffer = spare.poll();
    if (buffer == null || buffer[0].length < size) {
      return new double[results.length][size + size / 4];
    }
    for (double[] field : buffer) {
      Arrays.fill(field, 0, size, 0);
    }
    return buffer;
  }

  /** Hands in a task's buffer. Tasks are numbered from 0. */
  public synchronized void add(int task, ScatterBuffer layout, double[][] buffer) {
    waiting.put(task, new Finished(layout, buffer));
    for (Finished ready; (ready = waiting.remove(next)) != null; next++) {
      ready.layout().addTo(results, ready.buffer());
      spare.add(ready.buffer());
    }
  }
}
