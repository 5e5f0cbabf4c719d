package org.fractalfmm.engine.runtime;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The daemon threads that all calls share. There are never more than the most that one call has
 * asked for, and they end when idle. They keep nothing of the thread that happened to start them.
 */
final class HelperPool {
  /** Longer than the pause between two steps of a simulation or a solver. */
  private static final int IDLE_SECONDS = 5;

  private static final ThreadPoolExecutor POOL =
      new ThreadPoolExecutor(
          1, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), HelperPool::newThread);

  static {
    POOL.allowCoreThreadTimeOut(true);
  }

  private HelperPool() {}

  /** Offers a job to so many threads. Those that are busy take it late, or never. */
  static void offer(Runnable job, int helpers) {
    growTo(helpers);
    try {
      for (int i = 0; i < helpers; i++) {
        POOL.execute(job);
      }
    } catch (OutOfMemoryError noMoreThreads) {
      // The caller does whatever its helpers leave, and gets the same bits.
    }
  }

  /** Takes back the offers of a job that no thread has taken. */
  static void withdraw(Runnable job) {
    POOL.getQueue().removeIf(job::equals);
  }

  private static synchronized void growTo(int size) {
    if (size > POOL.getCorePoolSize()) {
      POOL.setMaximumPoolSize(size);
      POOL.setCorePoolSize(size);
    }
  }

  /**
   * Before Java 24 a thread keeps the class loaders on its maker's stack, unless made like this.
   */
  @SuppressWarnings("removal")
  private static Thread newThread(Runnable worker) {
    return Runtime.version().feature() < 24
        ? AccessController.doPrivileged((PrivilegedAction<Thread>) () -> daemon(worker))
        : daemon(worker);
  }

  private static Thread daemon(Runnable worker) {
    Thread thread = new Thread(null, worker, "fractal-fmm", 0, /* inheritThreadLocals= */ false);
    thread.setDaemon(true);
    thread.setContextClassLoader(null);
    return thread;
  }
}
