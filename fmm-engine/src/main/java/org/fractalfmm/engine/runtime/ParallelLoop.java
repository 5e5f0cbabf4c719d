package org.fractalfmm.engine.runtime;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of tasks. The caller takes tasks itself, and waits only for helpers that have begun. */
final class ParallelLoop {
  private final int count;
  private final Supplier<IntConsumer> worker;
  private final BooleanSupplier callerStops = Interrupts.signal();
  private final @Nullable ClassLoader callersLoader =
      Thread.currentThread().getContextClassLoader();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The threads at work. It terminates when the last one leaves, and then admits no other. */
  private final Phaser working = new Phaser(1);

  ParallelLoop(int count, Supplier<IntConsumer> worker) {
    this.count = count;
    this.worker = worker;
  }

  /** Returns when all tasks are done, or throws what the first to fail threw. */
  void run(int helpers) {
    Runnable help = this::help;
    HelperPool.offer(help, helpers);
    takeTasks();
    awaitHelpers();
    HelperPool.withdraw(help);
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

  private void takeTasks() {
    try {
      IntConsumer task = worker.get();
      for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
        Interrupts.check();
        task.accept(i);
      }
    } catch (Throwable thrown) { // Plugins in other JVM languages throw checked ones undeclared.
      failure.compareAndSet(null, thrown);
    }
  }

  private void help() {
    if (next.get() >= count || working.register() < 0) {
      return;
    }
    Thread thread = Thread.currentThread();
    try {
      thread.setContextClassLoader(callersLoader);
      Interrupts.obey(() -> failure.get() != null || callerStops.getAsBoolean(), this::takeTasks);
    } catch (OutOfMemoryError full) {
      failure.compareAndSet(null, full);
    } finally {
      thread.setContextClassLoader(null);
      working.arriveAndDeregister();
    }
  }

  private void awaitHelpers() {
    int phase = working.arriveAndDeregister();
    try {
      working.awaitAdvanceInterruptibly(phase);
    } catch (InterruptedException interrupt) {
      // Waiting clears the flag, so the helpers must learn of it from the failure.
      failure.compareAndSet(null, Interrupts.cancellation());
      working.awaitAdvance(phase);
      Thread.currentThread().interrupt();
    }
  }
}
