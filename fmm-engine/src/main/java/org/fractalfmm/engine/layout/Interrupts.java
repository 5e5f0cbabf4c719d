package org.fractalfmm.engine.layout;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Lets a long task, on whichever thread, notice that the call it works for has been given up. */
public final class Interrupts {
  private static final ThreadLocal<BooleanSupplier> SIGNAL =
      ThreadLocal.withInitial(() -> Thread.currentThread()::isInterrupted);

  private Interrupts() {}

  /** Tells any thread whether this one is to stop: once interrupted, unless in {@link #obey}. */
  public static BooleanSupplier signal() {
    return SIGNAL.get();
  }

  /** Runs work on a pool's thread, which is to stop at the given signal. */
  public static void obey(BooleanSupplier signal, Runnable work) {
    SIGNAL.set(signal);
    try {
      work.run();
    } finally {
      SIGNAL.remove();
    }
  }

  /** Throws if this thread is to stop. An interrupt stays set. */
  public static void check() {
    if (signal().getAsBoolean()) {
      throw cancellation();
    }
  }

  public static CancellationException cancellation() {
    return new CancellationException("the sum was interrupted");
  }
}
