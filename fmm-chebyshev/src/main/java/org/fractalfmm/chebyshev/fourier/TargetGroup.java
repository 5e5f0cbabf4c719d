package org.fractalfmm.chebyshev.fourier;

import static org.fractalfmm.numerics.FrequencyProducts.BLOCK;
import static org.fractalfmm.numerics.FrequencyProducts.FREQUENCIES;
import static org.fractalfmm.numerics.GridFft.GRIDS;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.FrequencyProducts;
import org.fractalfmm.numerics.GridFft;

/**
 * The M2L of some nearby targets, a block of frequencies at a time. That block of each source and
 * of each offset's symbol is read from memory once, and then serves all its pairs from the cache.
 */
final class TargetGroup {
  private static final FrequencyProducts PRODUCTS = Backend.best().frequencyProducts();

  /** The distinct values among the pairs, and where each pair's block is once they are gathered. */
  private record Gathered(int[] distinct, int[] places) {
    static Gathered of(int[] values, int from, int to) {
      BitSet present = new BitSet();
      Arrays.stream(values, from, to).forEach(present::set);
      int[] distinct = present.stream().toArray();
      int[] places = new int[to - from];
      Arrays.setAll(places, i -> BLOCK * Arrays.binarySearch(distinct, values[from + i]));
      return new Gathered(distinct, places);
    }
  }

  private final PeriodicGrid grid;
  private final Symbols symbols;
  private final int rows;
  private final int columns;
  private final int[] targets;
  private final int[] starts;
  private final Gathered sources;
  private final Gathered offsets;

  /**
   * Groups the pairs of some consecutive targets.
   *
   * @param firstPairs the index of each target's first pair, and then the end of the last one's
   *     pairs
   */
  TargetGroup(
      PeriodicGrid grid,
      Symbols symbols,
      int rows,
      int columns,
      Interactions interactions,
      List<Integer> firstPairs) {
    this.grid = grid;
    this.symbols = symbols;
    this.rows = rows;
    this.columns = columns;
    targets = new int[firstPairs.size() - 1];
    Arrays.setAll(targets, t -> interactions.targets()[firstPairs.get(t)]);
    int from = firstPairs.get(0);
    int to = firstPairs.get(targets.length);
    starts = firstPairs.stream().mapToInt(pair -> pair - from).toArray();
    sources = Gathered.of(interactions.sources(), from, to);
    offsets = Gathered.of(interactions.offsets(), from, to);
  }

  void m2l(double[] multipoles, double[] locals) {
    double[][] sums = new double[grid.blocks()][targets.length * BLOCK];
    double[] sourceBlocks = new double[sources.distinct().length * BLOCK];
    double[] symbolBlocks = new double[offsets.distinct().length * BLOCK];
    GridFft.Buffer buffer = grid.fft().buffer();
    for (int row = 0; row < rows; row++) {
      for (int block = 0; block < sums.length; block++) {
        Arrays.fill(sums[block], 0);
        for (int column = 0; column < columns; column++) {
          if (!symbols.vanishes(row * columns + column)) {
            gatherSources(multipoles, column, block, sourceBlocks);
            gatherSymbols(row * columns + column, block, symbolBlocks);
            multiply(symbolBlocks, sourceBlocks, sums[block]);
          }
        }
      }
      for (int first = 0; first < targets.length; first += GRIDS) {
        spread(sums, first, buffer.data());
        buffer.backward();
        for (int t = first; t < Math.min(first + GRIDS, targets.length); t++) {
          buffer.addGrid(t - first, locals, (targets[t] * rows + row) * grid.nodes());
        }
      }
    }
  }

  private void gatherSources(double[] multipoles, int column, int block, double[] to) {
    int[] cells = sources.distinct();
    int blocks = grid.blocks();
    for (int i = 0; i < cells.length; i++) {
      int at = ((cells[i] * columns + column) * blocks + block) * BLOCK;
      System.arraycopy(multipoles, at, to, i * BLOCK, BLOCK);
    }
  }

  private void gatherSymbols(int entry, int block, double[] to) {
    for (int i = 0; i < offsets.distinct().length; i++) {
      symbols.copyBlock(entry, offsets.distinct()[i], block, to, i * BLOCK);
    }
  }

  private void multiply(double[] symbolBlocks, double[] sourceBlocks, double[] sums) {
    for (int t = 0; t < targets.length; t++) {
      PRODUCTS.accumulate(
          starts[t],
          starts[t + 1],
          symbolBlocks,
          offsets.places(),
          sourceBlocks,
          sources.places(),
          sums,
          t * BLOCK);
    }
  }

  /** Puts the spectra of the targets from the given one into the transform's lanes. */
  private void spread(double[][] sums, int first, double[] lanes) {
    int frequencies = grid.fft().frequencies();
    for (int f = 0; f < frequencies; f++) {
      double[] block = sums[f / FREQUENCIES];
      for (int lane = 0; lane < GRIDS; lane++) {
        int at = Math.min(first + lane, targets.length - 1) * BLOCK + f % FREQUENCIES;
        lanes[f * GRIDS + lane] = block[at];
        lanes[(frequencies + f) * GRIDS + lane] = block[at + FREQUENCIES];
      }
    }
  }
}
