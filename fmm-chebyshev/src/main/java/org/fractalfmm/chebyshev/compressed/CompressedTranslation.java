package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Skeleton;

/**
 * M2L compressed twice: expansions are packed into a basis that all offsets share, and in that
 * basis each offset's matrix has a low rank of its own.
 */
public final class CompressedTranslation implements Translation {
  /** Expansions unpacked at a time, through a padded buffer. */
  private static final int UNPACK_BLOCK = 16;

  private final Matrix packing;
  private final Matrix unpacking;
  private final LowRank[] operators;

  private CompressedTranslation(Matrix packing, Matrix unpacking, LowRank[] operators) {
    this.packing = packing;
    this.unpacking = unpacking;
    this.operators = operators;
  }

  /** See {@link org.fractalfmm.api.scheme.Basis#translation}. */
  public static Translation of(
      CellKernel kernel, double[][] nodes, int[][] offsets, double tolerance, Workers workers) {
    int[] opposites = opposites(offsets);
    boolean symmetric =
        kernel.symmetric() && Arrays.stream(opposites).allMatch(other -> other >= 0);
    Skeleton.Subspace sources =
        new SharedBasis(kernel, false, nodes, offsets, workers).find(tolerance);
    Skeleton.Subspace targets =
        symmetric
            ? sources
            : new SharedBasis(kernel, true, nodes, offsets, workers).find(tolerance);
    double norm =
        tolerance * Math.sqrt((double) sources.basis().columns() * targets.basis().columns());
    OffsetCompressor compressor = new OffsetCompressor(kernel, nodes, sources, targets);
    LowRank[] operators = new LowRank[offsets.length];
    if (symmetric && CubeSymmetry.serves(kernel, offsets, sources.basis(), tolerance)) {
      LowRank[] whole =
          new CubeSymmetry(nodes, sources.basis(), workers)
              .operators(offsets, offset -> compressor.compressWhole(offset, norm));
      workers.forEach(offsets.length, o -> operators[o] = OffsetCompressor.cut(whole[o], norm));
    } else {
      workers.forEach(
          offsets.length,
          o -> {
            if (!symmetric || opposites[o] > o) {
              operators[o] = compressor.compress(offsets[o], norm);
              if (symmetric) {
                operators[opposites[o]] = operators[o].transpose();
              }
            }
          });
    }
    return new CompressedTranslation(sources.basis().transpose(), targets.basis(), operators);
  }

  /** For each offset, the index of its negative, or -1. */
  private static int[] opposites(int[][] offsets) {
    Map<String, Integer> indices = new HashMap<>();
    for (int o = 0; o < offsets.length; o++) {
      indices.put(Arrays.toString(offsets[o]), o);
    }
    return Arrays.stream(offsets)
        .map(offset -> Arrays.stream(offset).map(component -> -component).toArray())
        .mapToInt(negative -> indices.getOrDefault(Arrays.toString(negative), -1))
        .toArray();
  }

  @Override
  public int packedMultipoleSize() {
    return packing.width();
  }

  @Override
  public int packedLocalSize() {
    return Backend.padded(unpacking.rows());
  }

  @Override
  public void pack(int count, double[] multipoles, int[] from, double[] packed, int[] to) {
    packing.multiplyRows(count, multipoles, from, packed, to);
  }

  @Override
  public void unpack(int count, double[] packed, int[] from, double[] locals, int[] to) {
    int[] rows = Matrix.starts(Math.min(count, UNPACK_BLOCK), unpacking.width());
    double[] buffer = new double[rows.length * unpacking.width()];
    for (int first = 0; first < count; first += rows.length) {
      int block = Math.min(rows.length, count - first);
      for (int i = 0; i < block; i++) {
        System.arraycopy(locals, to[first + i], buffer, rows[i], unpacking.columns());
      }
      unpacking.multiplyRows(
          block, packed, Arrays.copyOfRange(from, first, first + block), buffer, rows);
      for (int i = 0; i < block; i++) {
        System.arraycopy(buffer, rows[i], locals, to[first + i], unpacking.columns());
      }
    }
  }

  @Override
  public Batch batch(Interactions interactions) {
    return new OffsetBatch(operators, interactions, packedMultipoleSize(), packedLocalSize());
  }
}
