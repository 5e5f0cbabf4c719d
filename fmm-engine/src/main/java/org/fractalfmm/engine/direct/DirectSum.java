package org.fractalfmm.engine.direct;

import java.util.Arrays;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.PairSums;
import org.fractalfmm.tree.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Sums the kernel between a block of targets and any number of ranges of sources. Ranges are copied
 * together into tiles, so that the vector loops stay long even where leaves are small. Charges and
 * results are [right-hand side * size + component][point]. For one thread.
 */
public final class DirectSum {
  private static final PairSums SUMS = Backend.best().pairSums();
  private static final int PAD = Backend.PAD;

  private final RealKernel.Term[] terms;
  private final int rows;
  private final int columns;
  private final int sides;
  private final int capacity;
  private final BlockEvaluator evaluator;
  private final double[][] targets;
  private final double[][] sources;

  // Charges, then their negatives, for terms with a minus sign.
  private final double[][] sourceCharges;
  private final double[][] targetCharges;
  private final boolean negatives;

  private final double[][] targetSums;
  private final double[][] sourceSums;
  private int targetCount;
  private int sourceCount;

  /** For a mutual sum: where the sources' sums go, and for each range its place and length. */
  private double @Nullable [][] mutual;

  private final IntList pieces = new IntList();
  private boolean diagonal;

  public DirectSum(RealKernel kernel, int rightHandSides) {
    terms = kernel.terms().toArray(new RealKernel.Term[0]);
    rows = kernel.rows();
    columns = kernel.columns();
    sides = rightHandSides;
    capacity = capacity(kernel);
    evaluator = new BlockEvaluator(kernel, PairSums.ROWS * capacity);
    targets = new double[3][capacity];
    sources = new double[3][capacity];
    sourceCharges = new double[2 * sides * columns][capacity];
    targetCharges = new double[2 * sides * columns][capacity];
    negatives = kernel.terms().stream().anyMatch(term -> term.sign() < 0);
    targetSums = new double[sides * rows][capacity * PAD];
    sourceSums = new double[sides * rows][capacity];
  }

  /** The most targets in a block, and the sources in a tile: what keeps a tile in cache. */
  public static int capacity(RealKernel kernel) {
    return kernel.planes() == 1 ? 256 : kernel.planes() <= 4 ? 128 : 64;
  }

  public int capacity() {
    return capacity;
  }

  /** Starts a block of at most {@link #capacity} targets. */
  public void begin(double[][] points, int from, int count) {
    targetCount = count;
    mutual = null;
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(points[axis], from, targets[axis], 0, count);
      Arrays.fill(targets[axis], count, Backend.padded(count), points[axis][from + count - 1]);
    }
    for (double[] sums : targetSums) {
      Arrays.fill(sums, 0, Backend.padded(count) * PAD, 0);
    }
  }

  /**
   * Starts a block of points that act on each other, and on every source that is added.
   *
   * @param at where the block's own sums are in {@code results}
   */
  public void beginMutual(
      double[][] points, double[][] charges, int from, int count, double[][] results, int at) {
    begin(points, from, count);
    for (int field = 0; field < charges.length; field++) {
      System.arraycopy(charges[field], from, targetCharges[field], 0, count);
      Arrays.fill(targetCharges[field], count, Backend.padded(count), 0);
    }
    negate(targetCharges, Backend.padded(count));
    mutual = results;
    diagonal = true;
    add(points, charges, from, count, at);
  }

  /**
   * Adds a range of sources.
   *
   * @param at in a mutual sum, where the range's own sums are in the results
   */
  public void add(double[][] points, double[][] charges, int from, int count, int at) {
    for (int done = 0; done < count; ) {
      int length = Math.min(count - done, capacity - sourceCount);
      for (int axis = 0; axis < 3; axis++) {
        System.arraycopy(points[axis], from + done, sources[axis], sourceCount, length);
      }
      for (int field = 0; field < charges.length; field++) {
        System.arraycopy(charges[field], from + done, sourceCharges[field], sourceCount, length);
      }
      pieces.add(at + done);
      pieces.add(length);
      sourceCount += length;
      done += length;
      if (sourceCount == capacity) {
        sumTile();
      }
    }
  }

  /** Adds the block's sums to {@code results[field][at + target]}. */
  public void end(double[][] results, int at) {
    if (sourceCount > 0) {
      sumTile();
    }
    for (int field = 0; field < targetSums.length; field++) {
      double[] s = targetSums[field];
      double[] result = results[field];
      for (int target = 0, i = 0; target < targetCount; target++, i += PAD) {
        result[at + target] +=
            ((s[i] + s[i + 1]) + (s[i + 2] + s[i + 3]))
                + ((s[i + 4] + s[i + 5]) + (s[i + 6] + s[i + 7]));
      }
    }
  }

  private void sumTile() {
    int width = Backend.padded(sourceCount);
    // Padding repeats the last point with no charge, so the kernel sees only real displacements.
    for (double[] axis : sources) {
      Arrays.fill(axis, sourceCount, width, axis[sourceCount - 1]);
    }
    for (int field = 0; field < sides * columns; field++) {
      Arrays.fill(sourceCharges[field], sourceCount, width, 0);
    }
    if (negatives) {
      negate(sourceCharges, width);
    }
    for (int row = 0; row < targetCount; row += PairSums.ROWS) {
      int column = diagonal ? row & -PAD : 0;
      evaluator.evaluateTile(targets, row, sources, column, width - column);
      if (diagonal) {
        halveDiagonal(Math.min(PAD, targetCount - column), width - column);
      }
      accumulate(row, column, width - column);
    }
    if (mutual != null) {
      returnSourceSums(mutual, width);
    }
    pieces.clear();
    sourceCount = 0;
    diagonal = false;
  }

  /** Pairs within one group of PAD points are met from both ends. */
  private void halveDiagonal(int count, int width) {
    for (double[] plane : evaluator.planes()) {
      for (int i = 0; i < PairSums.ROWS; i++) {
        for (int j = 0; j < count; j++) {
          plane[i * width + j] *= 0.5;
        }
      }
    }
  }

  private void accumulate(int row, int column, int width) {
    int negated = sides * columns;
    for (RealKernel.Term term : terms) {
      double[] plane = evaluator.planes()[term.plane()];
      for (int side = 0; side < sides; side++) {
        int charge = side * columns + term.column();
        int result = side * rows + term.row();
        double[] charges = sourceCharges[term.sign() > 0 ? charge : negated + charge];
        if (mutual == null) {
          SUMS.collect(plane, row, column, width, charges, targetSums[result]);
        } else {
          double[] mirrored =
              targetCharges[term.sign() == term.mirror() ? charge : negated + charge];
          SUMS.exchange(
              plane, row, column, width, charges, targetSums[result], mirrored, sourceSums[result]);
        }
      }
    }
  }

  private void returnSourceSums(double[][] results, int width) {
    for (int field = 0; field < sourceSums.length; field++) {
      double[] sums = sourceSums[field];
      double[] result = results[field];
      for (int piece = 0, from = 0; piece < pieces.size(); piece += 2) {
        int at = pieces.get(piece);
        int length = pieces.get(piece + 1);
        for (int i = 0; i < length; i++) {
          result[at + i] += sums[from + i];
        }
        from += length;
      }
      Arrays.fill(sums, 0, width, 0);
    }
  }

  private static void negate(double[][] charges, int count) {
    int fields = charges.length / 2;
    for (int field = 0; field < fields; field++) {
      for (int i = 0; i < count; i++) {
        charges[fields + field][i] = -charges[field][i];
      }
    }
  }
}
