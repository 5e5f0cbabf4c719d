package org.fractalfmm.engine.operators;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.Weigher;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.runtime.Interrupts;

/**
 * What has been worked out for one kernel, kept for its later plans. A value depends only on its
 * key, so no result depends on what is here. The values used least recently go first.
 */
public final class OperatorStore {
  /** An eighth of the heap, up to 1 GB, which holds a dozen levels of a matrix kernel at 1e-9. */
  private static final long MOST_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 30);

  /** What a key and the cache's own entry take. */
  private static final int BYTES_AN_ENTRY = 500;

  /** Room for some scans of the kernel, and a dozen bases. */
  private static final long SMALL_STORE = 4 << 20;

  /** The kernel's values are compared at four distances an octave, over this many. */
  private static final int WITNESS_OCTAVES = 24;

  private record Stored(Object value, long bytes) {}

  private final Cache<List<?>, Stored> cache;
  private final Map<Integer, OperatorStore> transposes = new ConcurrentHashMap<>();

  /** Held while building, so that threads that want the same operators build them once. */
  private final ReentrantLock building = new ReentrantLock();

  /** Some of the kernel's values as they were for the last plan, and what takes them anew. */
  private double[][] witness = {};

  private Supplier<double[][]> witnessAnew = () -> new double[0][];

  public OperatorStore() {
    this(MOST_BYTES);
  }

  OperatorStore(long mostBytes) {
    Weigher<List<?>, Stored> bytes =
        (key, stored) -> Ints.saturatedCast(BYTES_AN_ENTRY + stored.bytes());
    cache =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(mostBytes)
            .weigher(bytes)
            .build();
  }

  /**
   * The value of a key, which is built if it is not here. Keys of one form have values of one type.
   */
  @SuppressWarnings("unchecked")
  public <T> T get(List<?> key, Supplier<T> build, ToLongFunction<T> bytes) {
    Stored stored = cache.getIfPresent(key);
    if (stored == null) {
      Interrupts.lock(building);
      try {
        stored = cache.getIfPresent(key);
        if (stored == null) {
          T value = build.get();
          stored = new Stored(value, bytes.applyAsLong(value));
          cache.put(key, stored);
        }
      } finally {
        building.unlock();
      }
    }
    return (T) stored.value();
  }

  /**
   * A store within this one, for what is worked out under some further condition. Its values must
   * be small.
   */
  public OperatorStore under(List<?> condition) {
    return get(
        List.of("under", condition), () -> new OperatorStore(SMALL_STORE), store -> SMALL_STORE);
  }

  /**
   * The store for this kernel's transposed derivatives of an order, or with 3 for all orders
   * together.
   */
  public OperatorStore transposed(int order) {
    return transposes.computeIfAbsent(order, key -> new OperatorStore());
  }

  /** Empties the store if the kernel no longer has the values that it had for the last plan. */
  public synchronized void forgetIfChanged(Kernel kernel, int dimension, double rootWidth) {
    if (!Arrays.deepEquals(witness, witnessAnew.get())) {
      cache.invalidateAll();
    }
    witness = values(kernel, dimension, rootWidth);
    witnessAnew = () -> values(kernel, dimension, rootWidth);
  }

  private static double[][] values(Kernel kernel, int dimension, double rootWidth) {
    double[][] values = new double[4 * WITNESS_OCTAVES][kernel.shape().entries()];
    for (int i = 0; i < values.length; i++) {
      double d = Math.scalb(rootWidth * (8 - i % 4) / 8, -(i / 4));
      kernel.value(d, dimension > 1 ? d / 3 : 0, dimension > 2 ? -d / 5 : 0, values[i]);
    }
    return values;
  }
}
