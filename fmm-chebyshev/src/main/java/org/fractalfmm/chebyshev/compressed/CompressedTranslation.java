package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;

/**
 * M2L compressed twice: expansions are packed into a basis that all offsets share, and in that
 * basis each offset's matrix has a low rank of its own. The basis functions are even or odd, so
 * mirror images of an offset have the same matrix but for signs, and only one of them is kept. With
 * its axes permuted too, an isotropic kernel has 16 of 316 offsets built.
 */
public final class CompressedTranslation implements Translation {
  /** The share of the tolerance for the sources' basis, and as much for the targets'. */
  private static final double BASIS_SHARE = 0.3;

  private final Packing packing;
  private final Packing unpacking;
  private final OffsetOperators operators;

  private CompressedTranslation(Packing packing, Packing unpacking, OffsetOperators operators) {
    this.packing = packing;
    this.unpacking = unpacking;
    this.operators = operators;
  }

  /** See {@link org.fractalfmm.api.scheme.Basis#translation}. */
  public static Translation of(
      CellKernel kernel, double[][] nodes, int[][] offsets, double tolerance, Workers workers) {
    SymmetryProbe probe = new SymmetryProbe(kernel, nodes.length, tolerance);
    Reflections mirrors = Reflections.of(probe, kernel.rows(), kernel.columns());
    List<List<Integer>> originals =
        Arrays.stream(offsets).map(offset -> original(offset, mirrors)).toList();
    List<List<Integer>> distinct = originals.stream().distinct().toList();
    List<int[]> kept =
        distinct.stream()
            .map(offset -> offset.stream().mapToInt(component -> component).toArray())
            .toList();
    List<AxisPermutation> permutations = AxisPermutation.of(probe);
    Function<Boolean, SharedBasis> basis =
        ofTargets -> {
          ParitySplit split =
              ParitySplit.ofGrid(mirrors, ofTargets ? mirrors.rows() : mirrors.columns(), nodes);
          return SharedBasis.of(
              new FarSamples(kernel, kept, split, ofTargets),
              permutations,
              BASIS_SHARE * tolerance,
              workers);
        };
    SharedBasis sources = basis.apply(false);
    SharedBasis targets =
        kernel.symmetric() && Arrays.equals(mirrors.rows(), mirrors.columns())
            ? sources
            : basis.apply(true);
    OffsetCompressor compressor = new OffsetCompressor(kernel, sources, targets, tolerance);
    LowRank[] built = compressor.compress(kept, permutations, workers);
    double[][] sourceSigns = new double[mirrors.images()][];
    double[][] targetSigns = new double[mirrors.images()][];
    Arrays.setAll(sourceSigns, sources.packing()::signs);
    Arrays.setAll(targetSigns, targets.packing()::signs);
    int[] matrices = originals.stream().mapToInt(distinct::indexOf).toArray();
    List<MirroredOperator> operators = new ArrayList<>();
    for (int matrix = 0; matrix < built.length; matrix++) {
      for (int o = 0; o < offsets.length && built[matrix].rank() > 0; o++) {
        if (matrices[o] == matrix) {
          int set = mirrors.toPositive(offsets[o]);
          operators.add(new MirroredOperator(o, built[matrix], sourceSigns[set], targetSigns[set]));
        }
      }
    }
    DoubleOperators doubles =
        new DoubleOperators(
            operators,
            offsets.length,
            Backend.padded(sources.packing().size()),
            Backend.padded(targets.unpacking().size()));
    return new CompressedTranslation(
        sources.packing(),
        targets.unpacking(),
        kernel.allowsFloats()
            ? FloatOperators.ifExactEnough(doubles, o -> compressor.allowed(offsets[o]))
            : doubles);
  }

  /** The mirror image of an offset whose matrix is built. */
  private static List<Integer> original(int[] offset, Reflections mirrors) {
    int set = mirrors.toPositive(offset);
    return IntStream.range(0, offset.length)
        .mapToObj(axis -> mirrors.direction(set, axis) * offset[axis])
        .toList();
  }

  @Override
  public int packedMultipoleSize() {
    return Backend.padded(packing.size());
  }

  @Override
  public int packedLocalSize() {
    return Backend.padded(unpacking.size());
  }

  @Override
  public void pack(int count, double[] multipoles, int[] from, double[] packed, int[] to) {
    packing.pack(count, multipoles, from, packed, to);
  }

  @Override
  public void unpack(int count, double[] packed, int[] from, double[] locals, int[] to) {
    unpacking.unpack(count, unpacking.size(), packed, from, locals, to);
  }

  @Override
  public Batch batch(Interactions interactions) {
    return operators.batch(interactions);
  }

  @Override
  public long bytes() {
    return packing.bytes() + unpacking.bytes() + operators.bytes();
  }
}
