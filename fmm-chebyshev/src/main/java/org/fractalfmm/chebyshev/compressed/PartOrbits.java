package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a {@link ParitySplit} that permutations of the axes take to one another. Their bases
 * are images too, so an isotropic kernel has four of its eight found.
 */
final class PartOrbits {
  private final ParitySplit split;
  private final boolean ofTargets;

  /** For each part, the first of its orbit, and what takes that to it if it is another. */
  private final int[] originals;

  private final @Nullable AxisPermutation[] permutations;

  PartOrbits(ParitySplit split, boolean ofTargets, List<AxisPermutation> symmetries) {
    this.split = split;
    this.ofTargets = ofTargets;
    originals = Matrix.starts(split.parts(), 1);
    permutations = new AxisPermutation[split.parts()];
    Matrix trial = new Matrix(1, split.columns());
    Arrays.fill(trial.data(), 0, split.columns(), 1);
    for (int part = 0; part < originals.length; part++) {
      for (AxisPermutation permutation :
          originals[part] == part ? symmetries : List.<AxisPermutation>of()) {
        int image = holder(permutation.image(trial, part, split, ofTargets));
        if (image > part) {
          originals[image] = part;
          permutations[image] = permutation;
        }
      }
    }
  }

  /** The first part of each orbit. */
  int[] originals() {
    return Arrays.stream(originals).distinct().toArray();
  }

  /** Gives every other part of an original's orbit the image of its basis. */
  void spread(int original, LowRank[] bases) {
    LowRank basis = bases[original];
    for (int part = 0; part < bases.length; part++) {
      AxisPermutation permutation = permutations[part];
      if (originals[part] == original && permutation != null) {
        bases[part] =
            new LowRank(
                basis.left(), permutation.image(basis.right(), original, split, ofTargets)[part]);
      }
    }
  }

  /** The part that has all of a function but for rounding; -1 if there is none. */
  private static int holder(Matrix[] parts) {
    double total = Arrays.stream(parts).mapToDouble(part -> part.dotRows(0, 0)).sum();
    return IntStream.range(0, parts.length)
        .filter(part -> parts[part].dotRows(0, 0) > (1 - 1e-12) * total)
        .findFirst()
        .orElse(-1);
  }
}
