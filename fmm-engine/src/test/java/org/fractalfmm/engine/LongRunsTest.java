package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Progress, and cancellation by interrupt. */
class LongRunsTest {
  private final Points points = Reference.uniform(2, 3000, 1);
  private final double[] charges = Reference.charges(points.size());

  private record Update(String stage, double done) {}

  @ParameterizedTest
  @CsvSource({"chebyshev, 1", "uniform, 35", "direct, 1"})
  void progressRisesFromZeroToOneInEachStage(String scheme, int sides) {
    List<Update> updates = new ArrayList<>();
    HardInputsTest.deep("coulomb")
        .scheme(scheme)
        .threads(3)
        .progress((stage, done) -> updates.add(new Update(stage, done)))
        .evaluate(points, points, Collections.nCopies(sides, charges));
    assertThat(updates.stream().map(Update::stage).distinct())
        .containsExactly("plan", "apply", "check");
    for (String stage : List.of("plan", "apply", "check")) {
      assertThat(updates.stream().filter(u -> u.stage().equals(stage)).map(Update::done).toList())
          .isSorted()
          .startsWith(0.0)
          .endsWith(1.0)
          .hasSizeGreaterThan(stage.equals("apply") ? 10 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "apply", "check"})
  void anInterruptEndsAStageAndLeavesThePlanUsable(String chosen) {
    Thread caller = Thread.currentThread();
    AtomicBoolean armed = new AtomicBoolean();
    Fmm fmm =
        HardInputsTest.deep("coulomb")
            .progress(
                (stage, done) -> {
                  if (stage.equals(chosen)
                      && (done > 0 || stage.equals("check"))
                      && armed.getAndSet(false)) {
                    caller.interrupt();
                  }
                });
    Plan plan = fmm.plan(points);
    double[] sums = plan.apply(charges);
    armed.set(true);
    assertCancelled(
        () -> {
          fmm.plan(points);
          plan.check(charges, plan.apply(charges));
        });
    assertThat(plan.apply(charges)).isEqualTo(sums);
    assertThat(plan.check(charges, sums).measured()).isLessThan(1e-4);
  }

  @Test
  void anInterruptStopsEveryThreadWithinATileOfADirectSum() {
    Thread caller = Thread.currentThread();
    AtomicLong calls = new AtomicLong(Long.MIN_VALUE);
    RadialKernel counted =
        r -> {
          if (calls.incrementAndGet() == 100_000) {
            caller.interrupt();
          }
          return r;
        };
    Points many = Reference.uniform(1, 200_000, 2);
    Plan plan = Fmm.kernel(counted).scheme("direct").threads(3).plan(many);
    calls.set(0);
    assertCancelled(() -> plan.apply(new double[many.size()]));
    // A task has 1e8 pairs, and a tile 65,536.
    assertThat(calls.get()).isLessThan(5_000_000);
  }

  private static void assertCancelled(Runnable call) {
    boolean stillInterrupted;
    try {
      assertThatThrownBy(call::run).isInstanceOf(CancellationException.class);
    } finally {
      stillInterrupted = Thread.interrupted();
    }
    assertThat(stillInterrupted).isTrue();
  }
}
