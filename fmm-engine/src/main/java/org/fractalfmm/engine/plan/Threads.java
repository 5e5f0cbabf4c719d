package org.fractalfmm.engine.plan;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fractalfmm.api.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on the calling thread and on daemon threads, which end when idle. Interrupting the
 * caller cancels the tasks that have not started.
 */
public final class Threads implements Workers {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          job -> {
            Thread thread = new Thread(job, "fractal-fmm");
            thread.setDaemon(true);
            return thread;
          });

  private final int threads;

  public Threads(int threads) {
    this.threads = threads;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public void run(int count, Supplier<IntConsumer> worker) {
    if (count == 0) {
      return;
    }
    Thread caller = Thread.currentThread();
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Semaphore finished = new Semaphore(0);
    Runnable loop =
        () -> {
          try {
            IntConsumer task = worker.get();
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
              if (caller.isInterrupted()) {
                throw new CancellationException("the sum was interrupted");
              }
              task.accept(i);
            }
          } catch (
              Throwable thrown) { // Plugins in other JVM languages throw checked ones undeclared.
            failure.compareAndSet(null, thrown);
          } finally {
            finished.release();
          }
        };
    int running = Math.min(threads, count);
    for (int i = 1; i < running; i++) {
      POOL.execute(loop);
    }
    loop.run();
    finished.acquireUninterruptibly(running);
    Throwable thrown = failure.get();
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new UndeclaredThrowableException(thrown);
    }
  }
}
