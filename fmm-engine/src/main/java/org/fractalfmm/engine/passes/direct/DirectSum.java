package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;
import java.util.Optional;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.runtime.Interrupts;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.PairSums;
import org.fractalfmm.numerics.Products;
import org.fractalfmm.numerics.TensorSums;
import org.fractalfmm.tree.IntList;

/**
 * Sums the kernel between a block of targets and any number of ranges of sources. Ranges are copied
 * together into tiles, so that the vector loops stay long even where leaves are small. Charges and
 * results are [right-hand side * size + component][point]. For one thread.
 */
public final class DirectSum {
  private static final Products PRODUCTS = Backend.best().products();
  private static final int PAD = Backend.PAD;

  private static final int LARGEST_CAPACITY = TensorSums.CAPACITY;

  /** The most pairs for which a kernel's block form is called. */
  public static final int MOST_PAIRS_A_BLOCK = PairSums.ROWS * LARGEST_CAPACITY;

  private final int capacity;
  private final Tile tile;
  private final TileSum arithmetic;

  /** For each range in the tile: its column, its length, and where its own sums go. */
  private final IntList pieces = new IntList();

  private double[][] mutualResults = {};
  private TileSum.Mode mode = TileSum.Mode.ONE_WAY;
  private int targetCount;
  private int sourceCount;

  public DirectSum(RealKernel kernel, int rightHandSides) {
    this(kernel, rightHandSides, FusedLoop.of(kernel, rightHandSides));
  }

  /** One for a small part of a sum: see {@link FusedLoop#plainest}. */
  public static DirectSum plain(RealKernel kernel, int rightHandSides) {
    return new DirectSum(
        kernel, rightHandSides, FusedLoop.of(kernel, rightHandSides).flatMap(FusedLoop::plainest));
  }

  private DirectSum(RealKernel kernel, int rightHandSides, Optional<FusedLoop> fused) {
    capacity = capacity(kernel);
    tile =
        Tile.allocate(capacity, rightHandSides * kernel.columns(), rightHandSides * kernel.rows());
    arithmetic =
        fused
            .<TileSum>map(
                loop ->
                    switch (loop) {
                      case SERIES -> new SeriesSum(kernel, tile);
                      case HESSIANS, STRESSLETS, MOBILITIES -> new TensorSum(kernel, loop, tile);
                      default -> new FusedSum(kernel, loop, tile);
                    })
            .orElseGet(() -> new StagedSum(kernel, tile));
  }

  /** The most targets in a block, and the sources in a tile: what keeps a tile in cache. */
  public static int capacity(RealKernel kernel) {
    return kernel.planes() == 1 || FusedLoop.of(kernel, 1).isPresent()
        ? LARGEST_CAPACITY
        : kernel.planes() <= 4 ? 128 : 64;
  }

  public int capacity() {
    return capacity;
  }

  /** Starts a block of at most {@link #capacity} targets. */
  public void begin(double[][] points, int from, int count) {
    targetCount = count;
    mode = TileSum.Mode.ONE_WAY;
    copy(points, from, tile.targets(), 0, count);
    pad(tile.targets(), tile.targetCharges(), count);
    tile.enclose(count);
    for (double[] sums : tile.targetSums()) {
      Arrays.fill(sums, 0, Backend.padded(count) * PAD, 0);
    }
  }

  /** Moves the targets of a block that has no sources yet. */
  void moveTargets(double[] shift) {
    for (int axis = 0; axis < 3; axis++) {
      double[] coordinates = tile.targets()[axis];
      for (int i = 0, end = Backend.padded(targetCount); i < end; i++) {
        coordinates[i] += shift[axis];
      }
    }
    tile.enclose(targetCount);
  }

  /** Starts a block of targets whose charges act in turn on every source that is added. */
  public void beginExchange(
      double[][] points, double[][] charges, int from, int count, double[][] results) {
    begin(points, from, count);
    copy(charges, from, tile.targetCharges(), 0, count);
    mutualResults = results;
    mode = TileSum.Mode.MUTUAL;
  }

  /**
   * Likewise, for points that also act on each other.
   *
   * @param at where the block's own sums are in {@code results}
   */
  public void beginMutual(
      double[][] points, double[][] charges, int from, int count, double[][] results, int at) {
    beginExchange(points, charges, from, count, results);
    mode = TileSum.Mode.DIAGONAL;
    add(points, charges, from, count, at);
    sourceCount = pad(tile.sources(), tile.sourceCharges(), sourceCount);
  }

  /**
   * Adds a range of sources.
   *
   * @param at in a mutual sum, where the range's own sums are in the results
   */
  public void add(double[][] points, double[][] charges, int from, int count, int at) {
    for (int done = 0; done < count; ) {
      if (sourceCount == capacity) {
        Interrupts.check();
        sumTile();
      }
      int length = Math.min(count - done, capacity - sourceCount);
      copy(points, from + done, tile.sources(), sourceCount, length);
      copy(charges, from + done, tile.sourceCharges(), sourceCount, length);
      pieces.add(sourceCount);
      pieces.add(length);
      pieces.add(at + done);
      sourceCount += length;
      done += length;
    }
  }

  /** Adds the block's sums to {@code results[field][at + target]}. */
  public void end(double[][] results, int at) {
    if (sourceCount > 0) {
      sumTile();
    }
    double scale = arithmetic.scale();
    for (int field = 0; field < results.length; field++) {
      double[] s = tile.targetSums()[field];
      double[] result = results[field];
      for (int target = 0, i = 0; target < targetCount; target++, i += PAD) {
        result[at + target] +=
            scale
                * (((s[i] + s[i + 1]) + (s[i + 2] + s[i + 3]))
                    + ((s[i + 4] + s[i + 5]) + (s[i + 6] + s[i + 7])));
      }
    }
  }

  private void sumTile() {
    int width = pad(tile.sources(), tile.sourceCharges(), sourceCount);
    arithmetic.run(targetCount, width, mode);
    if (mode != TileSum.Mode.ONE_WAY) {
      mode = TileSum.Mode.MUTUAL;
      for (int field = 0; field < mutualResults.length; field++) {
        returnSourceSums(tile.sourceSums()[field], mutualResults[field]);
        Arrays.fill(tile.sourceSums()[field], 0, width, 0);
      }
    }
    pieces.clear();
    sourceCount = 0;
  }

  private void returnSourceSums(double[] sums, double[] results) {
    double scale = arithmetic.scale();
    for (int piece = 0; piece < pieces.size(); piece += 3) {
      PRODUCTS.addScaled(
          pieces.get(piece + 1), scale, sums, pieces.get(piece), results, pieces.get(piece + 2));
    }
  }

  /** Repeats the last point with no charge, so that the kernel sees only real displacements. */
  private static int pad(double[][] points, double[][] charges, int count) {
    int width = Backend.padded(count);
    for (int i = count; i < width; i++) {
      for (double[] axis : points) {
        axis[i] = axis[count - 1];
      }
      for (double[] field : charges) {
        field[i] = 0;
      }
    }
    return width;
  }

  private static void copy(double[][] from, int fromAt, double[][] to, int toAt, int count) {
    for (int row = 0; row < to.length; row++) {
      System.arraycopy(from[row], fromAt, to[row], toAt, count);
    }
  }
}
