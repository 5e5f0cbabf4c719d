package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import jakarta.inject.Inject;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.source.SourceRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library inside another program. */
class GuestTest {
  private static final Points POINTS = Reference.uniform(2, 3000, 1);
  private static final double[] CHARGES = Reference.charges(POINTS.size());
  private static final String FORCED = "single-threshold:threshold=20";

  /** A kernel that belongs to the host's own injector. */
  static final class Hosted implements RadialKernel {
    boolean injected;

    @Inject
    void inject() {
      injected = true;
    }

    @Override
    public double value(double r) {
      return r;
    }
  }

  @Test
  void theHostsGuiceAndObjectsAreLeftAlone() {
    Hosted kernel = new Hosted();
    Fmm.kernel(kernel).plan(POINTS);
    assertThat(kernel.injected).isFalse();
    assertThat(System.getProperties().stringPropertyNames())
        .noneMatch(key -> key.contains("guice"));
  }

  @Test
  void concurrentAppliesShareTheirHelpers() throws Exception {
    Set<Thread> helpers = ConcurrentHashMap.newKeySet();
    int callers = 40;
    CountDownLatch allInside = new CountDownLatch(callers);
    ThreadLocal<Boolean> counted = new ThreadLocal<>();
    Plan plan =
        Fmm.kernel("coulomb")
            .scheme("direct")
            .threads(2)
            .progress(
                (stage, done) -> {
                  if (Thread.currentThread().getName().equals("fractal-fmm")) {
                    helpers.add(Thread.currentThread());
                  }
                  if (stage.equals("apply") && done > 0 && counted.get() == null) {
                    counted.set(true);
                    allInside.countDown();
                    assertThat(
                            Uninterruptibles.awaitUninterruptibly(allInside, 1, TimeUnit.MINUTES))
                        .isTrue();
                  }
                })
            .plan(POINTS);
    List<Thread> threads =
        Stream.generate(() -> new Thread(() -> plan.apply(CHARGES))).limit(callers).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    // No test asks for more than five threads, unless by default.
    assertThat(helpers)
        .hasSizeLessThanOrEqualTo(Math.max(5, Runtime.getRuntime().availableProcessors()));
  }

  @Test
  void helpersUseTheClassLoaderOfEachCaller() {
    Set<ClassLoader> seen = ConcurrentHashMap.newKeySet();
    RadialKernel spy =
        r -> {
          seen.add(Thread.currentThread().getContextClassLoader());
          return r;
        };
    Plan plan = Fmm.kernel(spy).scheme("direct").threads(2).plan(POINTS);
    for (int caller = 0; caller < 2; caller++) {
      ClassLoader loader = new ClassLoader() {};
      seen.clear();
      withContext(loader, () -> plan.apply(CHARGES));
      assertThat(seen).containsExactly(loader);
    }
  }

  @Test
  void noThreadKeepsAKernelOrAClassLoader() throws InterruptedException {
    List<WeakReference<Object>> used = sumAndForget();
    for (int round = 0; round < 20 && used.stream().anyMatch(it -> it.get() != null); round++) {
      System.gc();
      Thread.sleep(50);
    }
    assertThat(used).allMatch(it -> it.get() == null);
  }

  private static List<WeakReference<Object>> sumAndForget() {
    Kernel kernel = new Hosted();
    ClassLoader loader = new ClassLoader() {};
    withContext(
        loader, () -> Fmm.kernel(kernel).strategy(FORCED).threads(5).plan(POINTS).apply(CHARGES));
    return List.of(new WeakReference<>(kernel), new WeakReference<>(loader));
  }

  private static void withContext(ClassLoader loader, Runnable work) {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      work.run();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {Fmm.class, Plan.class, Plugins.class, SourceRequest.class, Points.class})
  void immutableValuesHaveOnlyFinalFields(Class<?> type) {
    assertThat(type.getDeclaredFields())
        .isNotEmpty()
        .allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"unable to create native thread", "Metaspace"})
  void onlyAFullHeapIsBlamedOnThePoints(String resource) {
    OutOfMemoryError error = new OutOfMemoryError(resource);
    RadialKernel failing =
        r -> {
          throw error;
        };
    assertThatThrownBy(() -> Fmm.kernel(failing).plan(POINTS)).isSameAs(error);
  }

  @Test
  void statisticsAreReadable() {
    assertThat(Fmm.kernel("coulomb").strategy(FORCED).plan(POINTS).statistics().toString())
        .contains("3000 sources", "coulomb", "single-threshold", "m2l=");
  }

  @Test
  void equalTargetsAreTheSources() {
    AtomicLong calls = new AtomicLong();
    RadialKernel counted = r -> r + 0.0 * calls.incrementAndGet();
    Plan plan = Fmm.kernel(counted).scheme("direct").plan(POINTS, Reference.mapped(POINTS, x -> x));
    double[] sums = plan.apply(CHARGES);
    assertThat((double) calls.get()).isLessThan(0.55 * POINTS.size() * POINTS.size());
    assertThat(Reference.error(sums, Reference.radial(r -> r, null, POINTS, POINTS, CHARGES)))
        .isLessThan(1e-13);
  }
}
