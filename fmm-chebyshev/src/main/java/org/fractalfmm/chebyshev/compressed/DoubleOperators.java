package org.fractalfmm.chebyshev.compressed;

import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;

/**
 * M2L in doubles.
 *
 * @param operators mirror images in a row, so that their matrix is read from memory once
 * @param offsets the number of offsets, with or without an operator
 */
record DoubleOperators(
    List<MirroredOperator> operators, int offsets, int multipoleSize, int localSize)
    implements OffsetOperators {
  @Override
  public Translation.Batch batch(Interactions pairs) {
    PairsByOffset starts =
        PairsByOffset.of(offsets, pairs, i -> i * multipoleSize, i -> i * localSize);
    return (multipoles, locals) -> m2l(starts, multipoles, locals);
  }

  private void m2l(PairsByOffset starts, double[] multipoles, double[] locals) {
    int rank = Backend.padded(highestRank());
    double[] middle = new double[starts.most() * rank];
    double[] factor = new double[Math.max(multipoleSize, localSize) * rank];
    for (MirroredOperator operator : operators) {
      int[] sources = starts.sources()[operator.offset()];
      if (sources.length > 0) {
        operator.apply(
            multipoles, sources, locals, starts.targets()[operator.offset()], factor, middle);
      }
    }
  }

  int highestRank() {
    return operators.stream().mapToInt(operator -> operator.matrix().rank()).max().orElse(0);
  }

  @Override
  public long bytes() {
    Stream<LowRank> matrices = operators.stream().map(MirroredOperator::matrix).distinct();
    return Double.BYTES
        * matrices.mapToLong(m -> (long) m.left().data().length + m.right().data().length).sum();
  }
}
