package org.fractalfmm.engine.plan;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.layout.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on the calling thread and on daemon threads, which end when idle. Interrupting the
 * caller cancels the tasks that have not started, and those that heed {@link Interrupts}.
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
    BooleanSupplier caller = Interrupts.signal();
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Semaphore finished = new Semaphore(0);
    Runnable loop =
        () -> {
          try {
            IntConsumer task = worker.get();
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
              Interrupts.check();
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
      POOL.execute(
          () -> Interrupts.obey(() -> failure.get() != null || caller.getAsBoolean(), loop));
    }
    loop.run();
    try {
      finished.acquire(running);
    } catch (InterruptedException interrupt) {
      // Waiting clears the flag, so the other threads must learn of it from the failure.
      failure.compareAndSet(null, Interrupts.cancellation());
      finished.acquireUninterruptibly(running);
      Thread.currentThread().interrupt();
    }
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
