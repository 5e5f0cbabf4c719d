package org.fractalfmm.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.junit.jupiter.api.Test;

class ListsTest {
  private static final List<Double> STRETCHES =
      Stream.concat(Stream.of(1.0), Cube.STRETCHES.stream()).toList();

  /** Clusters of very different sizes, some with repeated points. */
  private static Points clustered(Random random, int dimension, int count) {
    double[][] axes = new double[dimension][count];
    double[] center = new double[dimension];
    double size = 1;
    for (int i = 0; i < count; i++) {
      if (random.nextInt(15) == 0) {
        Arrays.setAll(center, axis -> random.nextInt(3) == 0 ? 0 : random.nextGaussian());
        size = random.nextInt(8) == 0 ? 0 : Math.pow(10, -20 * Math.pow(random.nextDouble(), 3));
      }
      for (int axis = 0; axis < dimension; axis++) {
        axes[axis][i] = center[axis] + size * random.nextGaussian();
      }
    }
    return Points.of(axes);
  }

  @Property(seed = "1", tries = 200)
  void listsCoverEveryPairExactlyOnce(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 12) int threshold,
      @ForAll boolean same) {
    Random random = new Random(seed);
    Points sources = clustered(random, dimension, 1 + random.nextInt(200));
    Points targets = same ? sources : clustered(random, dimension, 1 + random.nextInt(200));
    double stretch = STRETCHES.get(random.nextInt(STRETCHES.size()));
    Tree tree =
        Tree.build(sources, targets, cell -> cell.points() > threshold, stretch, Workers.SERIAL);
    Lists lists = new Lists(tree, Workers.SERIAL);
    int[][] covered = new int[targets.size()][sources.size()];
    int[] v = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    for (int cell = 0; cell < tree.size(); cell++) {
      int count = lists.v(cell, v, codes);
      for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < dimension; axis++) {
          assertThat(
                  (tree.corner(cell, axis) - tree.corner(v[i], axis)) / tree.width(tree.level(cell))
                      + 0.0)
              .isEqualTo(Offsets.components(codes[i], dimension)[axis]);
        }
      }
      for (int[] list :
          List.of(lists.u(cell), Arrays.copyOf(v, count), lists.w(cell), lists.x(cell))) {
        for (int other : list) {
          for (int target : inputs(tree.targets(), cell)) {
            for (int source : inputs(tree.sources(), other)) {
              covered[target][source]++;
            }
          }
        }
      }
    }
    assertThat(Arrays.stream(covered).flatMapToInt(Arrays::stream).distinct()).containsExactly(1);
  }

  @Property(seed = "3", tries = 100)
  void wrappedListsCoverEveryPairOnceInEachImage(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll boolean same) {
    Random random = new Random(seed);
    Points sources = clustered(random, dimension, 1 + random.nextInt(60));
    Points targets = same ? sources : clustered(random, dimension, 1 + random.nextInt(60));
    double width = Box.around(sources, targets).extent() * 1.001 + 1e-3;
    double[][] edges = new double[dimension][3];
    for (int axis = 0; axis < dimension; axis++) {
      edges[axis][axis] = axis == 0 || random.nextBoolean() ? width : 0;
    }
    Tiling tiling = new Tiling(List.of(edges));
    Tree tree = Tree.ofWidth(width, sources, targets, cell -> cell.points() > 2, Workers.SERIAL);
    Lists lists = new Lists(tree, tiling, Workers.SERIAL);
    int[][] covered = new int[Tiling.IMAGES][targets.size() * sources.size()];
    int[] v = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    for (int cell = 0; cell < tree.size(); cell++) {
      int count = lists.v(cell, v, codes);
      for (int i = 0; i < count; i++) {
        for (int axis = 0; axis < dimension; axis++) {
          BigDecimal apart =
              corner(tree, cell, axis)
                  .subtract(corner(tree, Tiling.cell(v[i]), axis))
                  .subtract(new BigDecimal(tiling.shift(Tiling.image(v[i]))[axis]));
          assertThat(apart.doubleValue() / tree.width(tree.level(cell)))
              .isCloseTo(Offsets.components(codes[i], dimension)[axis], within(1e-14));
        }
      }
      for (int[] list :
          List.of(lists.u(cell), Arrays.copyOf(v, count), lists.w(cell), lists.x(cell))) {
        for (int entry : list) {
          for (int target : inputs(tree.targets(), cell)) {
            for (int source : inputs(tree.sources(), Tiling.cell(entry))) {
              covered[Tiling.image(entry)][target * sources.size() + source]++;
            }
          }
        }
      }
    }
    for (int image = 0; image < Tiling.IMAGES; image++) {
      assertThat(covered[image])
          .containsOnly(Arrays.binarySearch(tiling.images(), image) >= 0 ? 1 : 0);
    }
  }

  private static BigDecimal corner(Tree tree, int cell, int axis) {
    return new BigDecimal(tree.corner(cell, axis))
        .add(new BigDecimal(tree.cornerError(cell, axis)));
  }

  @Property(seed = "2", tries = 100)
  void everyPointLiesInItsCells(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Points points = clustered(new Random(seed), dimension, 100);
    for (double stretch : STRETCHES) {
      Tree tree = Tree.build(points, points, cell -> cell.points() > 1, stretch, Workers.SERIAL);
      assertExact(tree, points);
      for (int leaf : tree.leaves()) {
        assertThat(stretch > 1 || tree.sources().count(leaf) == 1).isTrue();
      }
    }
  }

  @Test
  void cornersAreExactWhereTheSpacingOfDoublesChanges() {
    for (double edge : new double[] {1, -1, 0x1p53, -0x1p-1000}) {
      double[] near = {Math.nextDown(edge), edge, Math.nextUp(edge)};
      Points points = Points.of(near);
      assertExact(Tree.build(points, points, cell -> cell.points() > 1, Workers.SERIAL), points);
    }
  }

  @Test
  void aPointJustBelowACornerStaysBelowIt() {
    Points points = Points.of(new double[] {-0.9, -1e-30, 0, 1e-30, 0.9});
    assertExact(Tree.build(points, points, cell -> cell.points() > 1, Workers.SERIAL), points);
  }

  /** Without rounding, each cell is an octant of its parent and holds its points. */
  private static void assertExact(Tree tree, Points points) {
    for (int cell = 1; cell < tree.size(); cell++) {
      BigDecimal width = new BigDecimal(tree.width(tree.level(cell)));
      for (int axis = 0; axis < points.dimension(); axis++) {
        BigDecimal corner = new BigDecimal(tree.corner(cell, axis));
        assertThat(corner.subtract(new BigDecimal(tree.corner(tree.parent(cell), axis))))
            .isEqualByComparingTo((tree.octant(cell) >> axis & 1) == 0 ? BigDecimal.ZERO : width);
        for (int point : inputs(tree.sources(), cell)) {
          assertThat(new BigDecimal(points.coordinate(point, axis)))
              .isGreaterThanOrEqualTo(corner)
              .isLessThan(corner.add(width));
        }
      }
    }
  }

  @Test
  void depthIsLimitedOnlyByDoubles() {
    Points points =
        Points.of(new double[] {0, Double.MIN_VALUE, 0.9}, new double[] {0.3, 0.3, 0.1});
    assertThat(Tree.build(points, points, cell -> cell.points() > 1, Workers.SERIAL).depth())
        .isEqualTo(1074);
  }

  static int[] inputs(CellPoints side, int cell) {
    Ordering ordering = side.ordering();
    return IntStream.range(
            ordering.firstPosition(side.start(cell)), ordering.firstPosition(side.end(cell)))
        .map(ordering::input)
        .toArray();
  }
}
