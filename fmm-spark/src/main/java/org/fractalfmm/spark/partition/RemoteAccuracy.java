package org.fractalfmm.spark.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.operators.CellPairSample;
import org.fractalfmm.engine.operators.EntryNorms;
import org.fractalfmm.engine.operators.ErrorProbe;
import org.fractalfmm.engine.operators.LevelPlanner;
import org.fractalfmm.engine.operators.OrderSearch;
import org.fractalfmm.tree.Offsets;

/**
 * How exact the stand-ins for another machine's sources must be. As in {@link LevelPlanner}, an
 * entry's budget is the tolerance times the size of its own level's entries, or of the whole
 * matrix's if that is larger. But no one holds the pairs themselves, so orders are tried on points
 * as near and as awkwardly placed as a separated cell allows.
 */
public final class RemoteAccuracy {
  private static final double SAFETY = 0.3;
  private static final int SAMPLES = 64;
  private static final int ROWS = 33;
  private static final int COLUMNS = 4096;
  private static final int DIRECTIONS = 32;

  /** The cutoff is sought at distances in this ratio, down to 1e-9 of the root's width. */
  private static final double STEP = 1.03;

  private final RealKernel kernel;
  private final Scheme scheme;
  private final double tolerance;
  private final OptionalInt fixedOrder;
  private final OrderSearch search;
  private final double[] typical;

  /** Takes samples of the sources and of the targets. */
  public RemoteAccuracy(
      RealKernel kernel,
      Scheme scheme,
      double tolerance,
      OptionalInt fixedOrder,
      Points sources,
      Points targets) {
    this.kernel = kernel;
    this.scheme = scheme;
    this.tolerance = tolerance;
    this.fixedOrder = fixedOrder;
    search = new OrderSearch(scheme, kernel.dimension(), Workers.SERIAL);
    typical = new double[kernel.quantities()];
    if (sources.size() > 0 && targets.size() > 0) {
      findTypicalEntries(sources, targets);
    }
  }

  public double tolerance() {
    return tolerance;
  }

  public int nodes(int order) {
    return order == 0 ? 0 : search.basis(order).size();
  }

  /** For each level, the lowest order that holds from one cell width away; 0 if none does. */
  public int[] orders(double rootWidth, int levels) {
    int[] orders = new int[levels];
    int highest = scheme.maxOrder(kernel.dimension());
    List<CellPairSample> samples = samples();
    boolean alike = kernel.kernel().homogeneity().isPresent();
    for (int level = 0; level < levels && highest > 0; level++) {
      double width = Math.scalb(rootWidth, -level);
      EntryNorms sizes = EntryNorms.of(kernel, width, samples);
      double[] budget = new double[typical.length];
      Arrays.setAll(
          budget,
          q -> SAFETY * tolerance * Math.max(sizes.rootMeanSquare(q), alike ? 0 : typical[q]));
      if (!Arrays.stream(budget).allMatch(unit -> unit > 1e-300 && unit < 1e300)) {
        continue;
      }
      if (fixedOrder.isPresent() || (alike && level > 0 && orders[level - 1] > 0)) {
        orders[level] = fixedOrder.isPresent() ? fixedOrder.getAsInt() : orders[level - 1];
      } else {
        ErrorProbe probe =
            new ErrorProbe(
                kernel, new ScaledKernel(kernel, width, budget), samples, Workers.SERIAL);
        orders[level] = search.order(probe, 2, highest, 1);
      }
    }
    return orders;
  }

  /** The distance from which all entries are within the budget, as far as the root reaches. */
  public double cutoff(double rootWidth) {
    BlockEvaluator evaluator = new BlockEvaluator(kernel, DIRECTIONS);
    SplittableRandom random = new SplittableRandom(1);
    double cutoff = Double.POSITIVE_INFINITY;
    for (double share = 1; share > 1e-9 && scheme.maxOrder(kernel.dimension()) > 0; share /= STEP) {
      double distance = share * rootWidth;
      for (int i = 0; i < DIRECTIONS; i++) {
        // The first few lie along the axes, where a gap is the whole distance.
        double[] place = onCube(i, i < 2 * kernel.dimension() ? 0 : 1, random);
        for (int axis = 0; axis < place.length; axis++) {
          evaluator.displacements()[axis][i] = distance * place[axis];
        }
      }
      EntryNorms sizes = new EntryNorms(kernel);
      sizes.add(evaluator, DIRECTIONS);
      if (!IntStream.range(0, typical.length)
          .allMatch(q -> sizes.largest(q) <= SAFETY * tolerance * typical[q])) {
        break;
      }
      cutoff = distance;
    }
    return cutoff;
  }

  /** The mean size of a row's entries, in the median row: a close pair must not raise it. */
  private void findTypicalEntries(Points sources, Points targets) {
    BlockEvaluator evaluator = new BlockEvaluator(kernel, COLUMNS);
    double[][] d = evaluator.displacements();
    double[][] means = new double[typical.length][ROWS];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < ROWS; row++) {
      int target = random.nextInt(targets.size());
      int count = 0;
      for (int source : random.ints(COLUMNS, 0, sources.size()).toArray()) {
        boolean apart = false;
        for (int axis = 0; axis < kernel.dimension(); axis++) {
          d[axis][count] = targets.coordinate(target, axis) - sources.coordinate(source, axis);
          apart |= d[axis][count] != 0;
        }
        // A point meets itself far more often in a sample than in the whole.
        count += apart ? 1 : 0;
      }
      EntryNorms sizes = new EntryNorms(kernel);
      sizes.add(evaluator, count);
      for (int q = 0; q < typical.length; q++) {
        means[q][row] = sizes.mean(q);
      }
    }
    Arrays.stream(means).forEach(Arrays::sort);
    Arrays.setAll(typical, q -> means[q][ROWS / 2]);
  }

  /** Sources that crowd toward the cell's faces, and targets from 1 to 2.5 widths away. */
  private List<CellPairSample> samples() {
    SplittableRandom random = new SplittableRandom(1);
    List<CellPairSample> samples = new ArrayList<>();
    for (int s = 0; s < SAMPLES; s++) {
      double[][] targets = new double[kernel.dimension()][CellPairSample.POINTS];
      double[][] sources = new double[kernel.dimension()][CellPairSample.POINTS];
      for (int i = 0; i < CellPairSample.POINTS; i++) {
        double[] place = onCube(s + i, 1, random);
        double distance = random.nextDouble(3, 6);
        for (int axis = 0; axis < place.length; axis++) {
          targets[axis][i] = distance * place[axis];
          sources[axis][i] = Math.cos(Math.PI * random.nextDouble());
        }
      }
      samples.add(new CellPairSample(targets, sources, Offsets.COUNT / 2, CellPairSample.Kind.W));
    }
    return samples;
  }

  /** A point on a face of the cube [-1, 1]^d, within a distance of the face's middle. */
  private double[] onCube(int face, double spread, SplittableRandom random) {
    double[] place = random.doubles(kernel.dimension(), -1, 1).map(x -> spread * x).toArray();
    place[face / 2 % place.length] = face % 2 == 0 ? 1 : -1;
    return place;
  }
}
