package org.fractalfmm.engine.runtime;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Lets a long task, on whichever thread, notice that the call it works for has been given up. */
public final class Interrupts {
  /** Set only while a pool's thread helps a call, so that no thread keeps the engine's classes. */
  private static final ThreadLocal<@Nullable BooleanSupplier> SIGNAL = new ThreadLocal<>();

  private Interrupts() {}

  /** Throws {@link CancellationException} if this thread is to stop. An interrupt stays set. */
  public static void check() {
    BooleanSupplier signal = SIGNAL.get();
    if (signal != null ? signal.getAsBoolean() : Thread.currentThread().isInterrupted()) {
      throw cancellation();
    }
  }

  /** A test, which any thread may run, of whether the current thread is to stop. */
  static BooleanSupplier signal() {
    BooleanSupplier signal = SIGNAL.get();
    return signal != null ? signal : Thread.currentThread()::isInterrupted;
  }

  /** Runs work on a pool's thread, which is to stop at the given signal. */
  static void obey(BooleanSupplier signal, Runnable work) {
    SIGNAL.set(signal);
    try {
      work.run();
    } finally {
      SIGNAL.remove();
    }
  }

  /** Waits for a lock, or throws as {@link #check} does. */
  public static void lock(Lock lock) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw cancellation();
    }
  }

  static CancellationException cancellation() {
    return new CancellationException("the sum was interrupted");
  }
}
