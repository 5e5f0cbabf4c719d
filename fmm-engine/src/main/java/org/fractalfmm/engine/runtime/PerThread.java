package org.fractalfmm.engine.runtime;

import com.google.common.collect.MapMaker;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One value for each thread, which goes with its owner. A thread-local one would keep a plugin's
 * class loader alive.
 */
public final class PerThread<T> {
  private final Map<Thread, T> values = new MapMaker().weakKeys().makeMap();
  private final Function<Thread, T> make;

  public PerThread(Supplier<T> make) {
    this.make = thread -> make.get();
  }

  public T get() {
    return values.computeIfAbsent(Thread.currentThread(), make);
  }
}
