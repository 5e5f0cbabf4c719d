package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The copies of a tree that adjoin it in a periodic sum. Up to 27 images have a number each, and
 * the tree itself has 0. An entry of an interaction list is a cell in one of them, so without a
 * tiling it is just the cell.
 */
public final class Tiling {
  public static final int IMAGES = 27;

  /** That of an open sum. */
  public static final Tiling NONE = new Tiling(List.of());

  static final int CELL_BITS = 26;

  private final double[][] shifts = new double[IMAGES][3];
  private final int[] images;

  /**
   * Takes for each axis the vector by which the tree repeats, or zeros. If the root is divided,
   * that must be its edge along the axis.
   */
  public Tiling(List<double[]> periods) {
    for (int image = 0; image < IMAGES; image++) {
      for (int axis = 0; axis < periods.size(); axis++) {
        for (int along = 0; along < 3; along++) {
          shifts[image][along] += steps(image, axis) * periods.get(axis)[along];
        }
      }
    }
    images =
        IntStream.range(0, IMAGES)
            .filter(
                image ->
                    IntStream.range(0, 3)
                        .allMatch(axis -> steps(image, axis) == 0 || repeats(periods, axis)))
            .toArray();
  }

  /** The images that exist, from 0. */
  public int[] images() {
    return images;
  }

  /** What an image adds to the tree's coordinates. The caller leaves it as it is. */
  public double[] shift(int image) {
    return shifts[image];
  }

  /** The largest shift along any axis. */
  public double longestShift() {
    return Arrays.stream(shifts).flatMapToDouble(Arrays::stream).max().orElseThrow();
  }

  public static int entry(int cell, int image) {
    return image << CELL_BITS | cell;
  }

  public static int cell(int entry) {
    return entry & ((1 << CELL_BITS) - 1);
  }

  public static int image(int entry) {
    return entry >> CELL_BITS;
  }

  /** The image of the reverse shift. */
  public static int opposite(int image) {
    return (IMAGES - image) % IMAGES;
  }

  /** True for one of each two opposite images, and for 0. */
  public static boolean leads(int image) {
    return image <= opposite(image);
  }

  /** The image that lies in a direction, as {@link Offsets} has those. */
  static int imageAt(int direction) {
    return (direction - Offsets.SELF + IMAGES) % IMAGES;
  }

  static int direction(int image) {
    return (image + Offsets.SELF) % IMAGES;
  }

  private static int steps(int image, int axis) {
    return -Offsets.step(direction(image), axis);
  }

  private static boolean repeats(List<double[]> periods, int axis) {
    return axis < periods.size() && Arrays.stream(periods.get(axis)).anyMatch(x -> x != 0);
  }
}
