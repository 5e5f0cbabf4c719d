package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.FusedTensor;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.InverseDistanceSums;
import org.fractalfmm.numerics.TensorSums;

/** The sum of one right-hand side by a loop of {@link TensorSums}, in the planes that it needs. */
final class TensorSum implements TileSum {
  private static final TensorSums LOOPS = Backend.best().tensorSums();
  private static final int PLANE = TensorSums.PLANE;

  private final Tile tile;
  private final InverseDistanceSums.Operands operands;
  private final FusedLoop loop;
  private final double radius;
  private final double scale;
  private final Strip<double[]> strip = this::sum;
  private final double[] planes;
  private final double[] back;
  private final double[] discarded;

  TensorSum(RealKernel kernel, FusedLoop loop, Tile tile) {
    this.tile = tile;
    this.loop = loop;
    operands = tile.operands();
    FusedTensor tensor = kernel.fusedTensor().orElse(null);
    radius = tensor != null ? tensor.parameter() : 0;
    scale = tensor != null ? tensor.scale() : ((RadialKernel) kernel.kernel()).value(1);
    planes = new double[(5 + kernel.columns()) * PLANE];
    back = new double[kernel.rows() * PLANE];
    discarded = new double[back.length];
  }

  @Override
  public void run(int targets, int sources, Mode mode) {
    for (int plane = 0; plane < 3 + tile.sourceCharges().length; plane++) {
      double[] values = plane < 3 ? tile.sources()[plane] : tile.sourceCharges()[plane - 3];
      System.arraycopy(values, 0, planes, plane * PLANE, sources);
    }
    Arrays.fill(back, 0);
    TileSum.inStrips(targets, sources, mode, back, discarded, strip);
    for (int field = 0; mode != Mode.ONE_WAY && field < tile.sourceSums().length; field++) {
      System.arraycopy(back, field * PLANE, tile.sourceSums()[field], 0, sources);
    }
    if (loop == FusedLoop.HESSIANS) {
      completeTrace(tile.targetSums(), targets * Backend.PAD);
      completeTrace(tile.sourceSums(), sources);
    }
  }

  private void sum(int row, int from, int to, double[] sums) {
    switch (loop) {
      case HESSIANS -> LOOPS.hessians(operands, planes, row, from, to, sums);
      case STRESSLETS -> LOOPS.stresslets(operands, planes, row, from, to, sums);
      case MOBILITIES -> LOOPS.mobilities(operands, planes, radius, row, from, to, sums);
      default -> throw new IllegalStateException(loop + " is no loop of TensorSums");
    }
  }

  /** 1/r is harmonic, so zz is -xx - yy. */
  private static void completeTrace(double[][] sums, int count) {
    double[] xx = sums[4];
    double[] yy = sums[5];
    double[] zz = sums[6];
    for (int i = 0; i < count; i++) {
      zz[i] = -xx[i] - yy[i];
    }
  }

  @Override
  public double scale() {
    return scale;
  }
}
