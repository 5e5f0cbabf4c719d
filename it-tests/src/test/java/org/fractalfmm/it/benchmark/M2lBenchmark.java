package org.fractalfmm.it.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for one M2L of 1/r at order 7, in a full block of 8^3 cells. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class M2lBenchmark {
  private static final int CELLS = 512;

  /** The entries in the V-lists of such a block. */
  private static final int PAIRS = 53_352;

  @Param({"chebyshev", "uniform"})
  public String scheme;

  private Translation.Batch batch;
  private double[] multipoles;
  private double[] locals;

  @Setup
  public void setUp() {
    SchemeProvider provider =
        ServiceLoader.load(SchemeProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(found -> found.name().equals(scheme))
            .findAny()
            .orElseThrow();
    Map<List<Integer>, Integer> offsets = new LinkedHashMap<>();
    int[][] pairs = new int[3][PAIRS];
    for (int both = 0, pair = 0; both < CELLS * CELLS; both++) {
      List<Integer> offset = new ArrayList<>();
      boolean cousins = true;
      for (int shift = 0; shift < 9; shift += 3) {
        int target = ((both / CELLS) >> shift) & 7;
        int source = ((both % CELLS) >> shift) & 7;
        offset.add(target - source);
        cousins &= Math.abs(target / 2 - source / 2) <= 1;
      }
      if (cousins && offset.stream().anyMatch(component -> Math.abs(component) > 1)) {
        offsets.putIfAbsent(offset, offsets.size());
        pairs[0][pair] = both / CELLS;
        pairs[1][pair] = both % CELLS;
        pairs[2][pair++] = offsets.get(offset);
      }
    }
    CellKernel kernel =
        new ScaledKernel(
            new RealKernel(Plugins.builtIn().kernel("coulomb"), 3, Derivatives.NONE),
            1,
            new double[] {1e-6},
            offset -> 1);
    int[][] distinct =
        offsets.keySet().stream()
            .map(offset -> offset.stream().mapToInt(component -> component).toArray())
            .toArray(int[][]::new);
    Translation translation =
        provider
            .create(Arguments.of(Spec.parse(scheme), provider.parameters()))
            .basis(3, 7)
            .translation(kernel, distinct, 0.7, Workers.SERIAL);
    batch = translation.batch(new Interactions(pairs[0], pairs[1], pairs[2]));
    multipoles = new Random(1).doubles((long) CELLS * translation.packedMultipoleSize()).toArray();
    locals = new double[CELLS * translation.packedLocalSize()];
  }

  @Benchmark
  @OperationsPerInvocation(PAIRS)
  public double[] m2l() {
    batch.m2l(multipoles, locals);
    return locals;
  }
}
