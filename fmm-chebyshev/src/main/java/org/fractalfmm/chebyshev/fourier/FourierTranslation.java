package org.fractalfmm.chebyshev.fourier;

import static org.fractalfmm.numerics.FrequencyProducts.BLOCK;
import static org.fractalfmm.numerics.FrequencyProducts.FREQUENCIES;
import static org.fractalfmm.numerics.GridFft.GRIDS;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.GridFft;

/**
 * M2L between equispaced grids. The kernel depends only on the difference of two nodes, so M2L is a
 * convolution: a product for each frequency.
 *
 * <p>A spectrum is 2^d times the size of its grid. Many batches read a source, so a packed
 * multipole expansion is its spectrum, as [column][block]. Only one batch writes a target, and it
 * transforms back at once, so a packed local expansion is the plain grid.
 */
public final class FourierTranslation implements Translation {
  /** The most doubles that the targets' spectra take in one thread: 32 MB. */
  private static final int SCRATCH = 1 << 22;

  /** With more targets, a block of their sources would leave the cache. */
  private static final int MOST_TARGETS = 256;

  private final PeriodicGrid grid;
  private final int rows;
  private final int columns;
  private final Symbols symbols;

  public FourierTranslation(
      PeriodicGrid grid, CellKernel kernel, int[][] offsets, Workers workers) {
    this.grid = grid;
    rows = kernel.rows();
    columns = kernel.columns();
    symbols = new Symbols(grid, kernel, offsets, workers);
  }

  @Override
  public int packedMultipoleSize() {
    return columns * grid.blocks() * BLOCK;
  }

  @Override
  public int packedLocalSize() {
    return rows * grid.nodes();
  }

  @Override
  public void pack(int count, double[] multipoles, int[] from, double[] packed, int[] to) {
    GridFft.Buffer buffer = grid.fft().buffer();
    int fields = count * columns;
    for (int first = 0; first < fields; first += GRIDS) {
      for (int lane = 0; lane < GRIDS; lane++) {
        int field = Math.min(first + lane, fields - 1);
        buffer.setGrid(lane, multipoles, from[field / columns] + field % columns * grid.nodes());
      }
      buffer.forward();
      for (int field = first; field < Math.min(first + GRIDS, fields); field++) {
        int at = to[field / columns] + field % columns * grid.blocks() * BLOCK;
        addSpectrum(buffer.data(), field - first, packed, at);
      }
    }
  }

  private void addSpectrum(double[] lanes, int lane, double[] packed, int at) {
    int frequencies = grid.fft().frequencies();
    for (int f = 0; f < frequencies; f++) {
      int place = at + f / FREQUENCIES * BLOCK + f % FREQUENCIES;
      packed[place] += lanes[f * GRIDS + lane];
      packed[place + FREQUENCIES] += lanes[(frequencies + f) * GRIDS + lane];
    }
  }

  @Override
  public void unpack(int count, double[] packed, int[] from, double[] locals, int[] to) {
    int size = packedLocalSize();
    for (int cell = 0; cell < count; cell++) {
      for (int i = 0; i < size; i++) {
        locals[to[cell] + i] += packed[from[cell] + i];
      }
    }
  }

  @Override
  public long bytes() {
    return symbols.bytes();
  }

  @Override
  public Batch batch(Interactions interactions) {
    int[] targets = interactions.targets();
    List<Integer> starts = new ArrayList<>();
    for (int pair = 0; pair <= targets.length; pair++) {
      if (pair == 0 || pair == targets.length || targets[pair] != targets[pair - 1]) {
        starts.add(pair);
      }
    }
    int count = starts.size() - 1;
    int most = Math.min(MOST_TARGETS, SCRATCH / (grid.blocks() * BLOCK));
    int parts = (count + most - 1) / most;
    List<TargetGroup> groups = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<Integer> own = starts.subList(count * part / parts, count * (part + 1) / parts + 1);
      groups.add(new TargetGroup(grid, symbols, rows, columns, interactions, own));
    }
    return (multipoles, locals) -> groups.forEach(group -> group.m2l(multipoles, locals));
  }
}
