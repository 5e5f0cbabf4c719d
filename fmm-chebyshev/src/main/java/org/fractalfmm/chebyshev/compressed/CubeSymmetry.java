package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;

/**
 * For a scalar kernel that axis swaps and reflections leave alone, builds the M2L of 16 offsets,
 * and has the other 300 as their images. The shared basis is nearly closed under those maps, so
 * each is one small matrix.
 */
final class CubeSymmetry {
  private static final int OFFSETS = 7 * 7 * 7 - 3 * 3 * 3;

  /** Images are a little less exact, which only the time saved on a large basis repays. */
  private static final int SMALLEST_BASIS = 300;

  private static final int PROBES = 32;

  /**
   * Takes a point p to the one whose coordinate a is p[axes[a]], negated if a is the flipped one.
   */
  private record Move(List<Integer> axes, int flipped) {
    static Move reflection(int axis) {
      return new Move(List.of(0, 1, 2), axis);
    }

    double[][] of(double[][] points) {
      double[][] moved = new double[3][];
      Arrays.setAll(
          moved, a -> Arrays.stream(points[axes.get(a)]).map(x -> a == flipped ? -x : x).toArray());
      return moved;
    }
  }

  private static final List<Move> MOVES =
      List.of(
          new Move(List.of(0, 2, 1), -1),
          new Move(List.of(1, 0, 2), -1),
          new Move(List.of(1, 2, 0), -1),
          new Move(List.of(2, 0, 1), -1),
          new Move(List.of(2, 1, 0), -1),
          Move.reflection(0),
          Move.reflection(1),
          Move.reflection(2));

  private final Workers workers;

  /** What each move does to a packed expansion. */
  private final Map<Move, Matrix> actions = new ConcurrentHashMap<>();

  CubeSymmetry(double[][] nodes, Matrix basis, Workers workers) {
    this.workers = workers;
    Map<List<Double>, Integer> indices = new HashMap<>();
    for (int node = 0; node < nodes[0].length; node++) {
      indices.put(point(nodes, node), node);
    }
    Matrix functions = basis.transpose();
    workers.forEach(
        MOVES.size(),
        m -> {
          double[][] moved = MOVES.get(m).of(nodes);
          int[] images = new int[nodes[0].length];
          Arrays.setAll(images, node -> Objects.requireNonNull(indices.get(point(moved, node))));
          actions.put(MOVES.get(m), basis.times(functions.selectRows(images, images.length)));
        });
  }

  /** Whether the kernel has these symmetries, all offsets are wanted, and it pays. */
  static boolean serves(CellKernel kernel, int[][] offsets, Matrix basis, double tolerance) {
    if (kernel.rows() * kernel.columns() > 1
        || offsets.length < OFFSETS
        || basis.rows() < SMALLEST_BASIS) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(1);
    double[][] probes = new double[3][];
    Arrays.setAll(probes, axis -> random.doubles(PROBES, axis == 0 ? 2 : -5, 5).toArray());
    double[][] values = new double[1][PROBES];
    double[][] moved = new double[1][PROBES];
    kernel.evaluate(probes, PROBES, values);
    for (Move move : MOVES) {
      kernel.evaluate(move.of(probes), PROBES, moved);
      if (!IntStream.range(0, PROBES)
          .allMatch(i -> Math.abs(moved[0][i] - values[0][i]) <= 0.01 * tolerance)) {
        return false;
      }
    }
    return true;
  }

  /** The operators of all the offsets, given a way to build those with 0 <= x <= y <= z. */
  LowRank[] operators(int[][] offsets, Function<int[], LowRank> build) {
    Map<List<Integer>, LowRank> known = new ConcurrentHashMap<>();
    for (int stage = 0; stage <= 3; stage++) {
      int now = stage;
      List<int[]> due = Arrays.stream(offsets).filter(offset -> stage(offset) == now).toList();
      workers.forEach(
          due.size(),
          i -> {
            int[] offset = due.get(i);
            known.put(key(offset), now == 0 ? build.apply(offset) : image(offset, known));
          });
    }
    return Arrays.stream(offsets).map(offset -> known.get(key(offset))).toArray(LowRank[]::new);
  }

  /**
   * 0 if it is built, 1 if it is a swap of such, 2 a reflection of those, 3 the negative of any.
   */
  private static int stage(int[] offset) {
    long negative = Arrays.stream(offset).filter(component -> component < 0).count();
    if (negative == 0) {
      return offset[0] <= offset[1] && offset[1] <= offset[2] ? 0 : 1;
    }
    return negative == 1 && Arrays.stream(offset).anyMatch(component -> component > 0) ? 2 : 3;
  }

  private LowRank image(int[] offset, Map<List<Integer>, LowRank> known) {
    if (stage(offset) == 3) {
      return Objects.requireNonNull(known.get(key(Arrays.stream(offset).map(c -> -c).toArray())))
          .transpose();
    }
    int[] origin = Arrays.stream(offset).map(Math::abs).toArray();
    if (stage(offset) == 1) {
      Arrays.sort(origin);
    }
    Move move =
        MOVES.stream()
            .filter(
                m ->
                    IntStream.range(0, 3)
                        .allMatch(
                            a ->
                                offset[a] == (a == m.flipped() ? -1 : 1) * origin[m.axes().get(a)]))
            .findFirst()
            .orElseThrow();
    Matrix action = Objects.requireNonNull(actions.get(move));
    LowRank operator = Objects.requireNonNull(known.get(key(origin)));
    return new LowRank(
        operator.left().transpose().times(action).transpose(), operator.right().times(action));
  }

  private static List<Integer> key(int[] offset) {
    return List.of(offset[0], offset[1], offset[2]);
  }

  /** Adding 0.0 makes one key of both zeros. */
  private static List<Double> point(double[][] points, int index) {
    return List.of(points[0][index] + 0.0, points[1][index] + 0.0, points[2][index] + 0.0);
  }
}
