package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import java.util.Objects;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.FusedSeries;
import org.fractalfmm.engine.kernel.FusedTensor;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RadialSeries;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.FloatSums;
import org.fractalfmm.numerics.InverseDistanceSums;
import org.fractalfmm.numerics.Series;
import org.jspecify.annotations.Nullable;

/** The sum of one right-hand side by a {@link FusedLoop}, in floats where those will do. */
final class FusedSum implements TileSum {
  private static final InverseDistanceSums LOOPS = Backend.best().inverseDistanceSums();

  private final Tile tile;
  private final InverseDistanceSums.Operands operands;
  private final double[][] discarded;
  private final double[] closeness = new double[Backend.PAD];
  private final FusedLoop loop;
  private final double parameter;
  private final double scale;
  private final Strip<double[][]> strip = this::sum;
  private final @Nullable FloatSum floats;
  private Series series = FloatSum.INVERSE_DISTANCE;

  FusedSum(RealKernel kernel, FusedLoop loop, Tile tile) {
    this.loop = loop;
    this.tile = tile;
    operands = tile.operands();
    discarded = new double[tile.sourceSums().length][tile.sourceSums()[0].length];
    FusedTensor tensor = kernel.fusedTensor().orElse(null);
    parameter = tensor != null ? tensor.parameter() : 0;
    scale =
        switch (loop) {
          case SERIES -> 1;
          case TENSORS -> Objects.requireNonNull(tensor).scale();
          default -> ((RadialKernel) kernel.kernel()).value(1);
        };
    FloatSums inFloats = loop.inFloats(kernel) ? Backend.best().floatSums() : null;
    floats = inFloats == null ? null : new FloatSum(inFloats, loop, parameter, tile);
  }

  @Override
  public void run(int targets, int sources, Mode mode) {
    if (floats == null || !floats.run(series, tile.reach(sources), targets, sources, mode)) {
      runInDoubles(targets, sources, mode);
    }
  }

  /** Sums a series, and returns whether it holds for all the pairs that it met. */
  boolean run(RadialSeries found, double reach, int targets, int sources, Mode mode) {
    FusedSeries fused = Objects.requireNonNull(found.fused());
    series = fused.series();
    if (floats != null && fused.fitsFloats() && floats.run(series, reach, targets, sources, mode)) {
      return true;
    }
    Arrays.fill(closeness, 0);
    runInDoubles(targets, sources, mode);
    return Norms.worst(closeness) * found.leastSquare() <= 1;
  }

  private void runInDoubles(int targets, int sources, Mode mode) {
    TileSum.inStrips(targets, sources, mode, tile.sourceSums(), discarded, strip);
  }

  private void sum(int row, int from, int to, double[][] back) {
    switch (loop) {
      case FINE_VALUES -> LOOPS.fineValues(operands, row, from, to, back);
      case VALUES -> LOOPS.values(operands, row, from, to, back);
      case GRADIENTS -> LOOPS.valuesAndGradients(operands, row, from, to, back);
      case TENSORS -> LOOPS.tensors(operands, parameter, row, from, to, back);
      case SERIES -> LOOPS.series(operands, series, row, from, to, back, closeness);
      default -> throw new IllegalStateException(loop + " is no loop of InverseDistanceSums");
    }
  }

  @Override
  public double scale() {
    return scale;
  }
}
