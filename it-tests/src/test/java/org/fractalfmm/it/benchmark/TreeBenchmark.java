package org.fractalfmm.it.benchmark;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time to build the tree and lists of a million points, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class TreeBenchmark {
  @Param({"uniform", "plummer"})
  public String set;

  private Points points;

  @Setup
  public void setUp() throws IOException {
    points = Plugins.builtIn().read(set + ":n=1e6", SourceRequest.defaults()).points();
  }

  @Benchmark
  public Lists build() {
    return new Lists(
        Tree.build(points, points, cell -> cell.points() > 128, Workers.SERIAL), Workers.SERIAL);
  }
}
