package org.fractalfmm.it.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time for one pair of points, which acts both ways, at the accuracy that 1e-5 asks. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class NearFieldBenchmark {
  private static final int TARGETS = 64;
  private static final int SOURCES = 2048;

  @Param({"laplace", "yukawa", "stokeslet"})
  public String kernel;

  private DirectSum sum;
  private double[][] points;
  private double[][] charges;
  private double[][] results;

  @Setup
  public void setUp() {
    RealKernel real =
        new RealKernel(Plugins.builtIn().kernel(kernel), 3, Derivatives.NONE).approximate(2.5e-6);
    Random random = new Random(1);
    sum = new DirectSum(real, 1);
    points =
        Stream.generate(() -> random.doubles(SOURCES).toArray()).limit(3).toArray(double[][]::new);
    charges = Arrays.copyOf(points, real.columns());
    results = new double[real.rows()][SOURCES];
  }

  @Benchmark
  @OperationsPerInvocation(TARGETS * (SOURCES - TARGETS / 2))
  public double[][] pair() {
    sum.beginMutual(points, charges, 0, TARGETS, results, 0);
    sum.add(points, charges, TARGETS, SOURCES - TARGETS, TARGETS);
    sum.end(results, 0);
    return results;
  }
}
