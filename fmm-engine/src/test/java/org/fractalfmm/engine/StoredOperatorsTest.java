package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Strategy;
import org.junit.jupiter.api.Test;

/** Operators outlive a plan, and no result shows it. */
class StoredOperatorsTest {
  private static final Points POINTS = Reference.clustered(2, 3000, 1);
  private static final double[] CHARGES = Reference.charges(POINTS.size());

  private final AtomicInteger builds = new AtomicInteger();

  /** The built-in scheme, which counts the translations that it builds. */
  private Scheme counting() {
    Scheme scheme = Plugins.builtIn().scheme("chebyshev");
    return new Scheme() {
      @Override
      public int maxOrder(int dimension) {
        return scheme.maxOrder(dimension);
      }

      @Override
      public Basis basis(int dimension, int order) {
        Basis basis = scheme.basis(dimension, order);
        return (Basis)
            Proxy.newProxyInstance(
                Basis.class.getClassLoader(),
                new Class<?>[] {Basis.class},
                (proxy, method, arguments) -> {
                  builds.addAndGet(method.getName().equals("translation") ? 1 : 0);
                  return method.invoke(basis, arguments);
                });
      }
    };
  }

  private static Points moved(int step) {
    return Reference.mapped(POINTS, x -> x + 1e-6 * step * Math.sin(1e5 * x));
  }

  @Test
  void movedPointsBuildNothing() {
    for (String kernel : List.of("laplace", "yukawa:kappa=3", "gaussian:length=0.05")) {
      Fmm fmm =
          HardInputsTest.deep(kernel).scheme(counting()).strategy("single-threshold:threshold=500");
      builds.set(0);
      fmm.plan(moved(0));
      assertThat(builds.getAndSet(0)).isPositive();
      IntStream.range(1, 5).forEach(step -> fmm.threads(step).plan(moved(step)));
      assertThat(builds).as(kernel).hasValue(0);
    }
  }

  @Test
  void resultsKeepTheirBitsWhateverWasPlannedBefore() {
    for (String kernel : List.of("laplace", "gravity:softening=0.001", "matern:length=0.05")) {
      Fmm used = HardInputsTest.deep(kernel);
      used.plan(Reference.mapped(POINTS, x -> 4 * x));
      used.plan(Reference.uniform(2, 2000, 5));
      used.tolerance(1e-7).plan(POINTS);
      used.gradient(true).plan(POINTS);
      assertThat(used.plan(POINTS).apply(CHARGES))
          .containsExactly(HardInputsTest.deep(kernel).plan(POINTS).apply(CHARGES));
    }
  }

  @Test
  void threadsThatPlanAtOnceBuildOnce() {
    HardInputsTest.deep("laplace").scheme(counting()).plan(POINTS);
    int alone = builds.getAndSet(0);
    Fmm fmm = HardInputsTest.deep("laplace").scheme(counting());
    IntStream.range(0, 4).parallel().forEach(i -> fmm.plan(POINTS));
    assertThat(builds).hasValue(alone);
  }

  @Test
  void aKernelWhoseParameterChangesGetsNewOperators() {
    double[] kappa = {1};
    RadialKernel kernel = r -> Math.exp(-kappa[0] * r) / r;
    Fmm fmm = Fmm.kernel(kernel).strategy("single-threshold:threshold=500");
    fmm.plan(POINTS);
    kappa[0] = 1.001;
    assertThat(
            Reference.error(
                fmm.plan(POINTS).apply(CHARGES),
                Reference.radial(kernel::value, null, POINTS, POINTS, CHARGES)))
        .isLessThan(1e-6);
  }

  @Test
  void fewAppliesRepayNoOperators() {
    Points points = Reference.uniform(3, 40_000, 1);
    Fmm fmm = Fmm.kernel("laplace").tolerance(1e-3);
    assertThat(fmm.applies(1).plan(points).statistics().operations()).containsEntry("m2l", 0L);
    assertThat(fmm.applies(1000).plan(points).statistics().operations().get("m2l")).isPositive();
  }

  @Test
  void levelsWithFewPairsGoByM2pAndP2l() {
    Points halo =
        HardInputsTest.points(
            2, 6000, (i, axis, u) -> (u - 0.5) * Math.pow(2, i % 60 < 50 ? 0 : i % 10));
    Strategy strategy =
        new Strategy() {
          @Override
          public boolean divides(Cell cell) {
            return cell.level() < 9;
          }

          @Override
          public boolean followsCosts() {
            return true;
          }
        };
    Plan plan =
        Fmm.kernel("gravity:softening=1").gradient(true).strategy(strategy).applies(1).plan(halo);
    Map<String, Long> lists = plan.statistics().lists();
    Map<String, Long> operations = plan.statistics().operations();
    assertThat(operations).containsEntry("m2l", 0L);
    assertThat(operations.get("m2p")).isGreaterThan(lists.get("w"));
    assertThat(operations.get("p2l")).isGreaterThan(lists.get("x"));
    double[] charges = Reference.charges(halo.size());
    TermByTerm forces =
        new TermByTerm(
            Plugins.builtIn().kernel("gravity:softening=1"),
            true,
            halo,
            halo,
            charges,
            plan.apply(charges));
    assertThat(forces.error()).isLessThan(1e-6);
    assertThat(forces.worstTarget(1, Double.POSITIVE_INFINITY)).isLessThan(1e-5);
  }

  @Test
  void progressMovesWhileOperatorsAreBuilt() {
    List<Double> shares = new ArrayList<>();
    HardInputsTest.deep("laplace")
        .threads(1)
        .progress((stage, share) -> shares.add(share))
        .plan(Reference.uniform(3, 1000, 1));
    assertThat(shares)
        .isSorted()
        .filteredOn(share -> share > 0.2 && share < 0.8)
        .hasSizeGreaterThan(5);
  }
}
