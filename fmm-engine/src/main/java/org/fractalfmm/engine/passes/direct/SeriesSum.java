package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.RadialSeries;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;

/**
 * The sum of a radial kernel: by a fused loop where a short series holds for all of a tile's pairs,
 * and else in stages.
 */
final class SeriesSum implements TileSum {
  private final RealKernel kernel;
  private final Tile tile;
  private final FusedSum fused;
  private final StagedSum staged;

  /** The targets' sums before a tile, to go back to if it turns out to have too close a pair. */
  private final double[] before;

  SeriesSum(RealKernel kernel, Tile tile) {
    this.kernel = kernel;
    this.tile = tile;
    fused = new FusedSum(kernel, FusedLoop.SERIES, tile);
    staged = new StagedSum(kernel, tile);
    before = new double[tile.targetSums()[0].length];
  }

  @Override
  public void run(int targets, int sources, Mode mode) {
    double reach = tile.reach(sources);
    RadialSeries series = kernel.seriesUpTo(reach * reach).orElse(null);
    if (series != null && series.fused() != null) {
      int length = Backend.padded(targets) * Backend.PAD;
      System.arraycopy(tile.targetSums()[0], 0, before, 0, length);
      if (fused.run(series, reach, targets, sources, mode)) {
        return;
      }
      System.arraycopy(before, 0, tile.targetSums()[0], 0, length);
      Arrays.fill(tile.sourceSums()[0], 0);
    }
    staged.run(targets, sources, mode);
  }

  @Override
  public double scale() {
    return 1;
  }
}
