package org.fractalfmm.engine.operators;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.tree.Offsets;

/**
 * How large some entries of the kernel's matrix are, for each quantity. Sums are kept relative to
 * the largest entry, so that squares neither overflow nor underflow.
 */
public final class EntryNorms {
  private final RealKernel kernel;
  private final double[] largest;
  private final double[] sums;
  private final double[] squares;
  private final int[] counts;

  public EntryNorms(RealKernel kernel) {
    this.kernel = kernel;
    largest = new double[kernel.quantities()];
    sums = new double[largest.length];
    squares = new double[largest.length];
    counts = new int[largest.length];
  }

  /** The entries between the points of samples, in cells of the given width. */
  public static EntryNorms of(RealKernel kernel, double width, List<CellPairSample> samples) {
    EntryNorms sizes = new EntryNorms(kernel);
    BlockEvaluator evaluator =
        new BlockEvaluator(kernel, CellPairSample.POINTS * CellPairSample.POINTS);
    for (CellPairSample sample : samples) {
      int[] offset = Offsets.components(sample.code(), kernel.dimension());
      for (int axis = 0; axis < offset.length; axis++) {
        for (int pair = 0; pair < CellPairSample.POINTS * CellPairSample.POINTS; pair++) {
          double within =
              sample.targets()[axis][pair / CellPairSample.POINTS]
                  - sample.sources()[axis][pair % CellPairSample.POINTS];
          evaluator.displacements()[axis][pair] = (offset[axis] + within / 2) * width;
        }
      }
      sizes.add(evaluator, CellPairSample.POINTS * CellPairSample.POINTS);
    }
    return sizes;
  }

  /** The entries anywhere between cells at the offsets, their closest points included. */
  static EntryNorms probe(RealKernel kernel, double width, BitSet codes) {
    int probes = 8;
    EntryNorms sizes = new EntryNorms(kernel);
    BlockEvaluator evaluator = new BlockEvaluator(kernel, probes);
    SplittableRandom random = new SplittableRandom(1);
    for (int code : codes.stream().toArray()) {
      int[] offset = Offsets.components(code, kernel.dimension());
      for (int axis = 0; axis < offset.length; axis++) {
        for (int i = 0; i < probes; i++) {
          double within = i == 0 ? -Integer.signum(offset[axis]) : random.nextDouble(-1, 1);
          evaluator.displacements()[axis][i] = (offset[axis] + within) * width;
        }
      }
      sizes.add(evaluator, probes);
    }
    return sizes;
  }

  /** Evaluates the displacements that an evaluator holds, and adds their entries. */
  public void add(BlockEvaluator evaluator, int count) {
    evaluator.evaluate(count);
    for (RealKernel.Term term : kernel.terms()) {
      int quantity = kernel.quantity(term.row());
      for (int i = 0; i < count; i++) {
        add(quantity, Math.abs(evaluator.planes()[term.plane()][i]));
      }
    }
  }

  private void add(int quantity, double size) {
    if (!(size <= largest[quantity])) {
      double shrink = largest[quantity] / size;
      sums[quantity] *= shrink;
      squares[quantity] *= shrink * shrink;
      largest[quantity] = Math.max(largest[quantity], size);
    }
    double relative = size == 0 ? 0 : size / largest[quantity];
    sums[quantity] += relative;
    squares[quantity] += relative * relative;
    counts[quantity]++;
  }

  /** NaN if any entry was. */
  public double largest(int quantity) {
    return largest[quantity];
  }

  public double mean(int quantity) {
    return largest[quantity] * (sums[quantity] / Math.max(1, counts[quantity]));
  }

  public double rootMeanSquare(int quantity) {
    return largest[quantity] * Math.sqrt(squares[quantity] / Math.max(1, counts[quantity]));
  }

  double frobenius(int quantity) {
    return largest[quantity] * Math.sqrt(squares[quantity]);
  }
}
