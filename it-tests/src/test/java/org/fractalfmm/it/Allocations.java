package org.fractalfmm.it;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.FloatProducts;
import org.fractalfmm.numerics.FloatSums;
import org.fractalfmm.numerics.Functions;
import org.fractalfmm.numerics.InverseDistanceSums;
import org.fractalfmm.numerics.PairSums;
import org.fractalfmm.numerics.Products;
import org.fractalfmm.numerics.Series;
import org.fractalfmm.numerics.TensorSums;

/**
 * Runs every hot loop, then whole sums, until they stop allocating, and prints how each ended. A
 * loop that boxes its vectors allocates at least six bytes an element for each operation.
 */
final class Allocations {
  static final List<String> KERNELS =
      List.of("laplace", "yukawa", "matern", "helmholtz", "stokeslet", "thin-plate");

  private static final int N = 256;

  /** Several times the calls after which the JIT compiles a loop of N elements. */
  private static final int MOST_CALLS = 10_000;

  private static final int CALLS_A_ROUND = 100;
  private static final int MOST_APPLIES = 10;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Allocations() {}

  public static void main(String[] none) {
    System.out.println(Backend.best().name());
    loops().forEach((name, loop) -> report(name, settles(loop, CALLS_A_ROUND, MOST_CALLS, N)));
    double[][] axes = {random(1, 8000), random(2, 8000), random(3, 8000)};
    Points points = Points.of(axes[0], axes[1], axes[2]);
    for (String kernel : KERNELS) {
      Plan plan =
          Fmm.kernel(kernel)
              .tolerance(1e-3)
              .strategy("single-threshold:threshold=200")
              .applies(1000) // enough for floats
              .threads(1)
              .plan(points);
      double[] charges = random(4, points.size() * plan.chargeSize());
      long pairs = plan.statistics().operations().get("p2p");
      report(kernel, settles(() -> plan.apply(charges), 1, MOST_APPLIES, pairs));
    }
  }

  /** The back end's methods, by name. */
  static Map<String, Runnable> loops() {
    double[][] x = {random(1, N), random(2, N), random(3, N)};
    double[][] out = new double[4][Backend.PAD * N];
    double[] tile = random(4, PairSums.ROWS * N);
    int[] rows = IntStream.range(0, 15).map(row -> row * 64).toArray();
    int[] close = new int[N];
    int[] zeros = new int[N];
    Functions functions = pastTheLanes(Backend.best().functions());
    Products products = Backend.best().products();
    PairSums pairs = Backend.best().pairSums();
    InverseDistanceSums fused = Backend.best().inverseDistanceSums();
    var operands = new InverseDistanceSums.Operands(x, x, new double[4][N], x, x);
    Series series = new Series(random(5, FloatSums.TERMS), 1);
    FloatSums floats = Backend.best().floatSums();
    float[][] f = new float[6][2 * N];
    float[][] sums = new float[4][2 * N];
    for (int i = 0; i < f.length * N; i++) {
      f[i / N][i % N] = (float) x[i / N % 3][i % N];
    }
    var copy = new FloatSums.FloatTile(f, f, sums, f, f, sums, new float[N], new float[2 * N]);
    Map<String, Runnable> loops = new LinkedHashMap<>();
    loops.put("exponentials", () -> functions.exponentials(N, x[0], out[0]));
    loops.put("logarithms", () -> functions.logarithms(N, x[0], out[0]));
    loops.put("cosinesAndSines", () -> functions.cosinesAndSines(N, x[0], out[0], out[1]));
    loops.put("inverseRoots", () -> functions.inverseRoots(N, x[0], 1, out[0]));
    loops.put("roughInverseRoots", () -> functions.roughInverseRoots(N, x[0], 1, out[0]));
    // On vectors of any length, these rows and widths take every shape of tile.
    loops.put(
        "multiplyAdd",
        () -> {
          for (int width = 8; width <= 24; width += 8) {
            products.multiplyAdd(8, 32, width, tile, rows, tile, 0, 24, out[0], rows);
          }
          products.multiplyAdd(15, 32, 8, tile, rows, tile, 0, 24, out[0], rows);
        });
    loops.put(
        "multiplyPanel",
        () ->
            products.multiplyPanel(
                8, tile, rows, 0, 32, tile, 0, out[0], rows, 0, products.panelWidth()));
    FloatProducts floatProducts = Backend.best().floatProducts();
    float[] entries = new float[8 * N];
    loops.put(
        "multiplyAddFloats",
        () -> {
          var b =
              new FloatProducts.ScaledMatrix(32, 3 * floatProducts.lanes(), entries, f[0], f[1]);
          floatProducts.multiplyAddFloats(8, f[0], rows, b, sums[0], rows);
        });
    loops.put("floatValues", () -> floats.floatValues(copy, 0, 16, N));
    loops.put("floatGradients", () -> floats.floatGradients(copy, 0, 16, N));
    loops.put("floatTensors", () -> floats.floatTensors(copy, 1, 0, 16, N));
    loops.put("floatSeries", () -> floats.floatSeries(copy, series, 0, 16, N));
    loops.put("addScaled", () -> products.addScaled(N, 2, x[0], 0, out[0], 0));
    loops.put("addProducts", () -> products.addProducts(N, x[0], 0, x[1], 0, out[0], 0));
    loops.put("multiplyEach", () -> products.multiplyEach(N, x, x[0], out[0], 0, N));
    loops.put("dot", () -> products.dot(N, x[0], 0, x[1], 0));
    loops.put("squares", () -> pairs.squares(x, 0, x, 0, N, out[0], PairSums.CLOSE, close));
    loops.put("differences", () -> pairs.differences(x[0], 0, x[1], 0, N, out[0]));
    loops.put("collect", () -> pairs.collect(tile, 0, 0, N, x[0], out[0]));
    loops.put("exchange", () -> pairs.exchange(tile, 0, 0, N, x[0], out[0], x[1], out[1]));
    loops.put("values", () -> fused.values(operands, 0, 0, N, out));
    loops.put("fineValues", () -> fused.fineValues(operands, 0, 0, N, out));
    loops.put("series", () -> fused.series(operands, series, 0, 0, N, out, out[3]));
    loops.put("valuesAndGradients", () -> fused.valuesAndGradients(operands, 0, 0, N, out));
    loops.put("tensors", () -> fused.tensors(operands, 1, 0, 0, N, out));
    TensorSums tensors = Backend.best().tensorSums();
    double[][] six = {x[0], x[1], x[2], x[0], x[1], x[2]};
    var wide = new InverseDistanceSums.Operands(x, six, new double[10][N], x, six);
    double[] planes = new Random(1).doubles(9 * TensorSums.PLANE).toArray();
    double[] back = new double[10 * TensorSums.PLANE];
    int most = Math.min(N, TensorSums.CAPACITY);
    loops.put("hessians", () -> tensors.hessians(wide, planes, 0, 0, most, back));
    loops.put("stresslets", () -> tensors.stresslets(wide, planes, 0, 0, most, back));
    loops.put("mobilities", () -> tensors.mobilities(wide, planes, 0.1, 0, 0, most, back));
    loops.put(
        "accumulate",
        () ->
            Backend.best()
                .frequencyProducts()
                .accumulate(0, 32, tile, zeros, tile, zeros, out[0], 0));
    return loops;
  }

  /** Gives the functions so much work that they take to vectors. */
  private static Functions pastTheLanes(Functions functions) {
    double[] x = random(1, N);
    double[] out = new double[N];
    for (int done = N; done <= Functions.LANE_BY_LANE; done += N) {
      functions.inverseRoots(N, x, 1, out);
      functions.roughInverseRoots(N, x, 1, out);
      functions.exponentials(N, x, out);
      functions.logarithms(N, x, out);
      functions.cosinesAndSines(N, x, out, out);
    }
    return functions;
  }

  /** Whether a round of calls comes to allocate less than a byte for each element of its work. */
  private static boolean settles(Runnable call, int round, int mostCalls, long elements) {
    for (int calls = 0; calls < mostCalls; calls += round) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < round; i++) {
        call.run();
      }
      if (THREADS.getCurrentThreadAllocatedBytes() - before < round * elements) {
        return true;
      }
    }
    return false;
  }

  private static void report(String name, boolean settled) {
    System.out.println(name + (settled ? " settles" : " allocates"));
  }

  private static double[] random(int seed, int count) {
    return new Random(seed).doubles(count).toArray();
  }
}
