package org.fractalfmm.it.benchmark;

import java.io.IOException;
import java.util.Collections;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.ServiceLoader;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.Provider;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.plugin.EngineModule;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.ChosenPlugin;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * Runs a plan and an apply on one thread, cut into tasks as for 32, and times every task. That
 * gives the share spent outside tasks, and the speed-up if memory bandwidth were no limit.
 */
public final class SerialShare implements Workers {
  private static final int CORES = 32;

  private long inTasks;
  private long scheduled;

  private SerialShare() {}

  public static void main(String[] sources) throws IOException {
    Plugins plugins = Plugins.builtIn();
    SerialShare workers = new SerialShare();
    Settings settings =
        Settings.defaults(
                new ChosenPlugin<>("laplace", plugins.kernel("laplace")),
                choose(SchemeProvider.class, "chebyshev"),
                choose(StrategyProvider.class, "auto"))
            .with(next -> next.tolerance = 1e-5)
            .with(next -> next.workers = workers);
    Planner planner = EngineModule.planner();
    for (String source : sources) {
      PointSet set = plugins.read(source, SourceRequest.defaults());
      for (int round = 1; round <= 2; round++) {
        PlannedSum operator =
            workers.measure(
                round + " plan " + source,
                () ->
                    planner.plan(
                        SumRequest.of(settings, set.points(), set.points()), new OperatorStore()));
        workers.measure(
            round + " apply " + source,
            () -> operator.apply(set.charges(), ProgressMeter.start(Progress.NONE, "apply")));
      }
    }
  }

  private static <T, P extends Provider<T>> ChosenPlugin<T> choose(Class<P> spi, String name) {
    P provider =
        ServiceLoader.load(spi).stream()
            .map(ServiceLoader.Provider::get)
            .filter(found -> found.name().equals(name))
            .findAny()
            .orElseThrow();
    return new ChosenPlugin<>(
        name, provider.create(Arguments.of(Spec.parse(name), provider.parameters())));
  }

  private <T> T measure(String label, Supplier<T> work) {
    inTasks = 0;
    scheduled = 0;
    long start = System.nanoTime();
    T result = work.get();
    double total = (double) (System.nanoTime() - start);
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f s, serial share %.1f%%, speed-up on %d cores %.1f%n",
        label,
        total * 1e-9,
        100 * (1 - inTasks / total),
        CORES,
        total / (total - inTasks + scheduled));
    return result;
  }

  @Override
  public int threads() {
    return CORES;
  }

  @Override
  public void run(int count, Supplier<IntConsumer> worker) {
    PriorityQueue<Long> free = new PriorityQueue<>(Collections.nCopies(CORES, 0L));
    IntConsumer task = worker.get();
    for (int i = 0; i < count; i++) {
      long start = System.nanoTime();
      task.accept(i);
      long time = System.nanoTime() - start;
      inTasks += count > 1 ? time : 0;
      free.add(free.remove() + time);
    }
    scheduled += count > 1 ? Collections.max(free) : 0;
  }
}
