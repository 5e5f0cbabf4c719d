package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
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
    Skeleton.Subspace[] sides = new Skeleton.Subspace[symmetric ? 1 : 2];
    workers.forEach(
        sides.length,
        side -> sides[side] = new SharedBasis(kernel, side == 1, nodes, offsets).find(tolerance));
    Skeleton.Subspace sources = sides[0];
    Skeleton.Subspace targets = sides[sides.length - 1];
    double norm =
        tolerance * Math.sqrt((double) sources.basis().columns() * targets.basis().columns());
    OffsetCompressor compressor = new OffsetCompressor(kernel, nodes, sources, targets);
    LowRank[] operators = new LowRank[offsets.length];
    workers.forEach(
        offsets.length,
        o -> {
          if (symmetric && opposites[o] < o) {
            return;
          }
          operators[o] = compressor.compress(offsets[o], norm);
          if (symmetric) {
            operators[opposites[o]] =
                new LowRank(operators[o].right().transpose(), operators[o].left().transpose());
          }
        });
    return new CompressedTranslation(sources.basis().transpose(), targets.basis(), operators);
  }

  /** For each offset, the index of its negative, or -1. */
  private static int[] opposites(int[][] offsets) {
    int[] opposites = new int[offsets.length];
    Arrays.fill(opposites, -1);
    for (int o = 0; o < offsets.length; o++) {
      int[] negative = Arrays.stream(offsets[o]).map(component -> -component).toArray();
      for (int other = 0; other < offsets.length; other++) {
        if (Arrays.equals(negative, offsets[other])) {
          opposites[o] = other;
        }
      }
    }
    return opposites;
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
