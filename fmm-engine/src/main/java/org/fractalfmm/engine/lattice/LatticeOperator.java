package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.runtime.Interrupts;

/**
 * The field of all images beyond the adjoining ones, between two boxes of one size: a Chebyshev
 * series in target - source, for each entry of the kernel. It turns the moments of one box's
 * charges into a series in the other.
 *
 * @param orders along each axis, the moments that it needs, and the terms that it gives
 * @param ofParts likewise, on a {@link #PARTS}th of the box
 */
public record LatticeOperator(List<Tensor> entries, int[] orders, int[] ofParts) {
  /**
   * A quarter of a box takes two thirds of the terms along each axis. Eighths would cost more to
   * convert than they save.
   */
  public static final int PARTS = 4;

  /**
   * The images within this many spacings are fitted apart. They are few, and the many others are
   * far smoother.
   */
  private static final double NEARER = 2.99;

  /** The most values of the kernel that one grid may take: about a minute. */
  private static final double MOST_TERMS = 5e9;

  /**
   * Fits the operator; none if no order resolves the kernel.
   *
   * @param centre target box - source box, in fractional coordinates
   * @param size the boxes' lengths, likewise
   */
  public static Optional<LatticeOperator> of(
      GreenFunction green, double[] centre, double[] size, double accuracy, Workers workers) {
    ReducedCell cell = green.cell;
    double allowed = accuracy * green.decay.size(farthestNearestImage(cell, centre, size));
    double scale = green.decay.size(cell.spacing());
    int[] middle = cell.reach(NEARER * cell.spacing());
    List<double[]> nearer = cell.shifts(middle, cell.adjoining());
    double mostNodes = MOST_TERMS / green.decay.images(green.sum.radius());
    Optional<List<Tensor>> inner =
        new SeriesFit(allowed, scale, grid -> true)
            .of(cell, centre, size, grid -> sum(green, nearer, grid, workers));
    return inner.flatMap(
        first ->
            new SeriesFit(
                    allowed,
                    scale,
                    grid -> (double) grid.distinctNodes(green.symmetries) <= mostNodes)
                .of(
                    cell,
                    centre,
                    size,
                    grid -> green.sum.beyond(middle, grid, green.symmetries, workers))
                .map(second -> trimmed(first, second, allowed)));
  }

  public long bytes() {
    return (long) Double.BYTES * entries.size() * entries.get(0).data().length;
  }

  /** Adds a multiple of one entry's field to a local series, given the moments of the charges. */
  public void addField(int entry, double factor, Tensor moments, Tensor local) {
    Tensor series = entries.get(entry);
    int[] terms = series.sizes();
    double[][] lines = alongFirstAxis(factor, moments, terms[0]);
    double[] plane = new double[terms[0] * terms[1]];
    double[] line = new double[terms[0]];
    for (int k = 0; k < orders[2]; k++) {
      for (int fromK = 0; fromK < orders[2] && k + fromK < terms[2]; fromK++) {
        Interrupts.check();
        contract(series.data(), terms[2], k, fromK, plane);
        for (int j = 0; j < orders[1]; j++) {
          for (int fromJ = 0; fromJ < orders[1] && j + fromJ < terms[1]; fromJ++) {
            contract(plane, terms[1], j, fromJ, line);
            addLine(line, lines[fromJ + orders[1] * fromK], local.data(), local.line(j, k));
          }
        }
      }
    }
  }

  /**
   * For each line of moments, what each term of the series along it gives each local term, as
   * [local term, term].
   */
  private double[][] alongFirstAxis(double factor, Tensor moments, int terms) {
    double[][] lines = new double[orders[1] * orders[2]][orders[0] * terms];
    for (int at = 0; at < lines.length; at++) {
      int from = moments.line(at % orders[1], at / orders[1]);
      for (int i = 0; i < orders[0]; i++) {
        for (int fromI = 0; fromI < orders[0]; fromI++) {
          for (int n = i + fromI; n < terms; n += 2) {
            lines[at][i * terms + n] +=
                factor * Chebyshev.ofDifference(n, i, fromI) * moments.data()[from + fromI];
          }
        }
      }
    }
    return lines;
  }

  /** Sums a series over its last axis, for one local term and one moment. */
  private static void contract(double[] series, int terms, int local, int moment, double[] out) {
    Arrays.fill(out, 0);
    for (int n = local + moment; n < terms; n += 2) {
      double factor = Chebyshev.ofDifference(n, local, moment);
      for (int i = 0, from = n * out.length; i < out.length; i++) {
        out[i] += factor * series[from + i];
      }
    }
  }

  private void addLine(double[] line, double[] factors, double[] local, int at) {
    for (int i = 0; i < orders[0]; i++) {
      double sum = 0;
      for (int n = i, from = i * line.length; n < line.length; n++) {
        sum += line[n] * factors[from + n];
      }
      local[at + i] += sum;
    }
  }

  private static double[][] sum(
      GreenFunction green, List<double[]> shifts, NodeGrid grid, Workers workers) {
    RealKernel kernel = green.kernel;
    double[][] values = new double[kernel.planes()][grid.size()];
    grid.add(
        values,
        0,
        green.symmetries,
        () -> {
          TermSum terms = new TermSum(kernel);
          return d -> {
            for (double[] shift : shifts) {
              terms.add(d[0] + shift[0], d[1] + shift[1], d[2] + shift[2], 1);
            }
            return terms.drain();
          };
        },
        workers);
    return values;
  }

  /** The sum of two sets of series, with only the terms and moments that matter. */
  private static LatticeOperator trimmed(List<Tensor> first, List<Tensor> second, double allowed) {
    int[] both = Tensor.covering(first.get(0).sizes(), second.get(0).sizes());
    List<Tensor> sums =
        IntStream.range(0, first.size())
            .mapToObj(i -> Tensor.zeros(both).add(1, first.get(i)).add(1, second.get(i)))
            .toList();
    int[] terms = new int[3];
    int[] orders = new int[3];
    int[] ofParts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] norms = Tensor.slabNorms(sums, axis);
      terms[axis] = SeriesFit.needed(norms, allowed);
      double[] ofMoments = new double[terms[axis]];
      for (int n = 0; n < terms[axis]; n++) {
        for (int j = 0; j <= n; j++) {
          for (int i = n - j; i >= 0; i -= 2) {
            ofMoments[j] += norms[n] * Math.abs(Chebyshev.ofDifference(n, i, j));
          }
        }
      }
      orders[axis] = SeriesFit.needed(ofMoments, allowed);
      ofParts[axis] = SeriesFit.needed(onEndPart(Arrays.copyOf(ofMoments, orders[axis])), allowed);
    }
    return new LatticeOperator(
        sums.stream().map(sum -> Tensor.zeros(terms).add(1, sum)).toList(), orders, ofParts);
  }

  /** From the sizes of a series' terms, bounds on those on the part where they vary most. */
  private static double[] onEndPart(double[] sizes) {
    return Stream.of(Chebyshev.restriction(sizes.length, sizes.length, 0, PARTS))
        .mapToDouble(
            row ->
                IntStream.range(0, row.length).mapToDouble(n -> Math.abs(row[n]) * sizes[n]).sum())
        .toArray();
  }

  /**
   * About how far a pair of the boxes can be from its nearest image, whose term is then the least
   * that the pair has.
   */
  private static double farthestNearestImage(ReducedCell cell, double[] centre, double[] size) {
    double distance = 0;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double apart =
          axis < cell.periods()
              ? Math.min(0.5, Math.abs(centre[axis] - Math.rint(centre[axis])) + size[axis])
              : Math.abs(centre[axis]) + size[axis];
      distance = Math.hypot(distance, apart * Triples.length(cell.axis(axis)));
    }
    return distance;
  }
}
