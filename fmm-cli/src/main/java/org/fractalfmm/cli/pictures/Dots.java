package org.fractalfmm.cli.pictures;

import java.awt.image.BufferedImage;
import java.util.BitSet;
import org.fractalfmm.api.Points;
import org.fractalfmm.io.write.RegularGrid;
import org.jspecify.annotations.Nullable;

/**
 * A field's points as coloured pixels. A chart library would draw a shape for each, slowly.
 *
 * @param shown the points to draw
 * @param grid that of the points, whose dots are then tiles that touch; null if they have none
 */
record Dots(ScalarField field, BitSet shown, Span colours, @Nullable RegularGrid grid) {
  /** Violet through green to yellow: ever lighter, so it reads in grey and to the colour-blind. */
  private static final int[] RAMP = {0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725};

  private static final int SHADES = 256;
  private static final int LARGEST_RADIUS = 5;

  /** The ramp as a column, with its high end on top. */
  static BufferedImage ramp() {
    BufferedImage image = new BufferedImage(1, SHADES, BufferedImage.TYPE_INT_RGB);
    for (int shade = 0; shade < SHADES; shade++) {
      image.setRGB(0, SHADES - 1 - shade, colour(shade));
    }
    return image;
  }

  /** A square view of two axes. Where dots overlap, a pixel has their mean shade. */
  BufferedImage project(int across, Span width, int up, Span height, int pixels) {
    Points points = field.points();
    // Dots that would cover most of the square if they were evenly spread.
    int radius = (int) Math.min(LARGEST_RADIUS, 0.55 * pixels / Math.sqrt(points.size()));
    int wide = grid == null ? radius : halfTile(grid, across, width, pixels);
    int tall = grid == null ? radius : halfTile(grid, up, height, pixels);
    long[] sums = new long[pixels * pixels];
    int[] counts = new int[pixels * pixels];
    for (int point = shown.nextSetBit(0); point >= 0; point = shown.nextSetBit(point + 1)) {
      int column = width.part(points.coordinate(point, across), pixels);
      int row = pixels - 1 - height.part(points.coordinate(point, up), pixels);
      int shade = colours.part(field.value(point), SHADES);
      for (int y = Math.max(0, row - tall); y <= Math.min(pixels - 1, row + tall); y++) {
        int reach =
            grid != null ? wide : (int) Math.sqrt(radius * (radius + 0.5) - (y - row) * (y - row));
        for (int x = Math.max(0, column - reach); x <= Math.min(pixels - 1, column + reach); x++) {
          sums[y * pixels + x] += shade;
          counts[y * pixels + x]++;
        }
      }
    }
    BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_ARGB);
    for (int pixel = 0; pixel < counts.length; pixel++) {
      if (counts[pixel] > 0) {
        image.setRGB(pixel % pixels, pixel / pixels, colour((int) (sums[pixel] / counts[pixel])));
      }
    }
    return image;
  }

  private static int halfTile(RegularGrid grid, int axis, Span view, int pixels) {
    RegularGrid.GridAxis along = grid.axes().get(axis);
    return along.nodes() == 1
        ? LARGEST_RADIUS
        : (int) Math.ceil(along.spacing() / view.radius() * pixels / 4);
  }

  private static int colour(int shade) {
    double at = shade * (RAMP.length - 1.0) / (SHADES - 1);
    int below = Math.min(RAMP.length - 2, (int) at);
    int argb = 0xff000000;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[below] >> shift) & 0xff;
      int to = (RAMP[below + 1] >> shift) & 0xff;
      argb |= (int) Math.round(from + (at - below) * (to - from)) << shift;
    }
    return argb;
  }
}
