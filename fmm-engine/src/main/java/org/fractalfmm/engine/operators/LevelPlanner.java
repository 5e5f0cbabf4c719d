package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each level's separated cells interact.
 *
 * <p>For charges of random sign, the relative error of a result is that of the kernel's matrix in
 * the Frobenius norm. So each level has a budget for the root-mean-square error of an entry: the
 * tolerance times its own entries' size, or times the size that would matter to the whole matrix if
 * that is larger. A level is dropped if all its entries are within the budget, and is summed
 * directly if no order brings the error within it.
 */
public final class LevelPlanner {
  /** The errors of actual charges scatter about the expected one by a factor of up to 2. */
  private static final double SAFETY = 0.3;

  /** A mere precaution must not push a level into rounding, and so into direct sums. */
  private static final double TIGHTEST_PRECAUTION = 1e-12;

  /** So that the far field alone, as seen from charges in one spot, still meets the tolerance. */
  private static final double MOST_SLACK = 1.8;

  private static final int SAMPLES = 128;

  /** A budget below this share of the largest entry is lost in rounding. */
  private static final double ROUNDING = 4e-15;

  private final Geometry geometry;
  private final Tree tree;
  private final RealKernel kernel;
  private final double tolerance;
  private final OptionalInt fixedOrder;
  private final CostModel costs;
  private final int maxOrder;
  private final OrderSearch search;
  private final PairSampler sampler;
  private final Workers workers;
  private final List<VListSummary> vLists = new ArrayList<>();

  /** What the V-lists of a level get: M2L of an order, direct sums, or, with neither, nothing. */
  private record Treatment(int order, LevelOperators.@Nullable M2l m2l, boolean direct) {
    static final Treatment NOTHING = new Treatment(0, null, false);
    static final Treatment DIRECT = new Treatment(0, null, true);
  }

  public LevelPlanner(
      Geometry geometry,
      RealKernel kernel,
      Scheme scheme,
      double tolerance,
      OptionalInt fixedOrder,
      CostModel costs,
      Workers workers) {
    this.geometry = geometry;
    this.kernel = kernel;
    boolean empty = geometry.sources().slots() == 0 || geometry.targets().slots() == 0;
    double cautious = empty ? tolerance : tolerance * Cancellation.factor(geometry, kernel);
    this.tolerance = SAFETY * Math.max(cautious, Math.min(tolerance, TIGHTEST_PRECAUTION));
    this.fixedOrder = fixedOrder;
    this.costs = costs;
    this.workers = workers;
    tree = geometry.tree();
    maxOrder = scheme.maxOrder(tree.dimension());
    search = new OrderSearch(scheme, tree.dimension(), workers);
    sampler = new PairSampler(geometry);
    for (int level = 0; level <= tree.depth(); level++) {
      vLists.add(VListSummary.of(geometry, level, workers));
    }
  }

  /** The levels, and the highest order among them. */
  public record Levels(List<LevelOperators> levels, int order) {}

  /** Tells the listener of each level that is left to direct sums, at once, so it may object. */
  public Levels plan(Consumer<VListSummary> leftDirect) {
    List<VListSummary> used = vLists.stream().filter(level -> level.cellPairs() > 0).toList();
    LevelChooser chooser =
        used.isEmpty()
            ? (level, lowest) -> Treatment.NOTHING
            : sharesOperators(used) ? shared(used) : separate(used);
    NodeCandidates candidates = new NodeCandidates(geometry, workers);
    List<LevelOperators> levels = new ArrayList<>();
    int order = 0;
    int highest = 0;
    for (VListSummary level : vLists) {
      // A cell's expansion must also carry its ancestors' fields. Seen from half the width they are
      // smoother, which makes up for a sixth fewer nodes.
      order = fixedOrder.isPresent() ? order : order - order / 6;
      Treatment choice =
          level.cellPairs() == 0 ? Treatment.NOTHING : chooser.choose(level, Math.max(order, 2));
      if (choice.direct()) {
        leftDirect.accept(level);
      }
      order = choice.m2l() == null ? order : choice.order();
      int nodeOrder =
          nodeOrder(
              candidates,
              level.level(),
              Math.max(order, fixedOrder.orElse(2)),
              choice.m2l() == null);
      order = Math.max(order, nodeOrder);
      highest = Math.max(highest, order);
      levels.add(
          new LevelOperators(
              level,
              order == 0 ? null : search.basis(order),
              choice.m2l(),
              choice.direct(),
              nodeOrder > 0));
    }
    return new Levels(List.copyOf(levels), highest);
  }

  @FunctionalInterface
  private interface LevelChooser {
    Treatment choose(VListSummary level, int lowestOrder);
  }

  /** A homogeneous kernel is the same at all levels, unless its scale leaves the doubles. */
  private boolean sharesOperators(List<VListSummary> used) {
    int span = used.get(used.size() - 1).level() - used.get(0).level();
    return kernel.kernel().homogeneity().stream()
        .anyMatch(degree -> (Math.abs(degree) + 1) * span < 900);
  }

  /** One set of operators, tested on all levels, and most on those that contribute most. */
  private LevelChooser shared(List<VListSummary> used) {
    double degree = kernel.kernel().homogeneity().orElseThrow();
    int top = used.get(0).level();
    double[] weights =
        used.stream()
            .mapToDouble(
                level -> level.totalPointPairs() * Math.pow(2, degree * (top - level.level())))
            .toArray();
    double total = Arrays.stream(weights).sum();
    List<CellPairSample> samples = new ArrayList<>();
    BitSet codes = new BitSet();
    double pairs = 0;
    for (int i = 0; i < weights.length; i++) {
      samples.addAll(
          sampler.fromV(
              used.get(i), (int) Math.ceil(SAMPLES * (1.0 / weights.length + weights[i] / total))));
      codes.or(used.get(i).offsets());
      pairs += used.get(i).totalPointPairs();
    }
    EntryNorms sizes = EntryNorms.of(kernel, tree.width(top), samples);
    // Where near pairs make most of a result, the far field may be somewhat less exact.
    MatrixNorms near = new MatrixNorms(geometry, kernel, workers);
    double[] budget =
        budget(
            q -> {
              double far = 0;
              for (VListSummary level : used) {
                double entry =
                    sizes.rootMeanSquare(q) * Math.pow(2, (degree - q) * (top - level.level()));
                far = Math.hypot(far, entry * Math.sqrt(level.totalPointPairs()));
              }
              double whole = Math.hypot(far, near.frobenius(q));
              return sizes.rootMeanSquare(q)
                  * (whole < MOST_SLACK * far ? whole / far : MOST_SLACK);
            });
    Treatment common = choose(samples, tree.width(top), codes, budget, 2, pairs);
    return (level, lowest) -> {
      LevelOperators.M2l m2l = common.m2l();
      if (m2l == null) {
        return common;
      }
      double[] units = new double[kernel.quantities()];
      Arrays.setAll(units, q -> m2l.units()[q] * Math.pow(2, (degree - q) * (top - level.level())));
      return new Treatment(
          common.order(), new LevelOperators.M2l(m2l.translation(), m2l.offsets(), units), false);
    };
  }

  private LevelChooser separate(List<VListSummary> used) {
    MatrixNorms norms = new MatrixNorms(geometry, kernel, workers);
    Map<Integer, List<CellPairSample>> samples = new HashMap<>();
    Map<Integer, EntryNorms> sizes = new HashMap<>();
    for (VListSummary level : used) {
      List<CellPairSample> drawn =
          sampler.fromV(level, (int) Math.min(SAMPLES, 8 * level.cellPairs()));
      EntryNorms size = EntryNorms.of(kernel, tree.width(level.level()), drawn);
      samples.put(level.level(), drawn);
      sizes.put(level.level(), size);
      norms.add(size, level.totalPointPairs());
    }
    return (level, lowest) -> {
      double pairs = level.totalPointPairs();
      EntryNorms own = Objects.requireNonNull(sizes.get(level.level()));
      double[] budget = budget(q -> Math.max(own.rootMeanSquare(q), norms.minorEntry(q, pairs)));
      return choose(
          Objects.requireNonNull(samples.get(level.level())),
          tree.width(level.level()),
          level.offsets(),
          budget,
          lowest,
          pairs);
    };
  }

  private Treatment choose(
      List<CellPairSample> samples,
      double width,
      BitSet offsets,
      double[] budget,
      int lowest,
      double pairs) {
    EntryNorms anywhere = EntryNorms.probe(kernel, width, offsets);
    boolean negligible = true;
    for (int q = 0; q < budget.length; q++) {
      negligible &= anywhere.largest(q) <= budget[q];
    }
    if (negligible) {
      return Treatment.NOTHING;
    }
    for (int q = 0; q < budget.length; q++) {
      budget[q] = anywhere.largest(q) == 0 ? 1 : budget[q];
      if (!usable(budget[q]) || !(budget[q] >= ROUNDING * anywhere.largest(q))) {
        return Treatment.DIRECT;
      }
    }
    int[] codes = offsets.stream().toArray();
    CellKernel scaled = new ScaledKernel(kernel, width, budget);
    Optional<OrderSearch.OrderedM2l> found =
        fixedOrder.isPresent()
            ? Optional.of(search.at(fixedOrder.getAsInt(), scaled, codes, 0.5))
            : search.translation(
                new ErrorProbe(kernel, scaled, samples, workers),
                scaled,
                codes,
                lowest,
                Math.max(lowest, costs.highestWorthwhileOrder(pairs)));
    return found
        .map(
            f ->
                new Treatment(
                    f.order(), new LevelOperators.M2l(f.translation(), codes, budget), false))
        .orElse(Treatment.DIRECT);
  }

  /** The order, from the given one up if that is free, at which M2P and P2L hold; 0 if none. */
  private int nodeOrder(NodeCandidates candidates, int level, int order, boolean free) {
    List<NodeCandidates.Entry> entries = candidates.at(level, search.basis(order).size());
    List<CellPairSample> samples = sampler.fromWAndX(entries, SAMPLES / 2);
    if (samples.isEmpty()) {
      return 0;
    }
    if (fixedOrder.isPresent()) {
      return order;
    }
    double[] budget = budget(EntryNorms.of(kernel, tree.width(level), samples)::rootMeanSquare);
    if (!Arrays.stream(budget).allMatch(LevelPlanner::usable)) {
      return 0;
    }
    ErrorProbe probe =
        new ErrorProbe(
            kernel, new ScaledKernel(kernel, tree.width(level), budget), samples, workers);
    int most = entries.stream().mapToInt(NodeCandidates.Entry::points).max().orElseThrow();
    int highest = order;
    while (free
        && highest < Math.min(maxOrder, costs.highestWorthwhileOrder(0))
        && search.basis(highest + 1).size() < most) {
      highest++;
    }
    return search.order(probe, order, highest, 1);
  }

  private double[] budget(IntToDoubleFunction size) {
    double[] budget = new double[kernel.quantities()];
    Arrays.setAll(budget, q -> tolerance * size.applyAsDouble(q));
    return budget;
  }

  /** Whether a budget can be a unit: both it and its reciprocal are normal doubles. */
  private static boolean usable(double budget) {
    return budget > 1e-300 && budget < 1e300;
  }
}
