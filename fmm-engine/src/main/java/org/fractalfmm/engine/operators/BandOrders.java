package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.Ridges;

/**
 * The kernel's answers: the order and M2L that a band needs, found on the {@link PairDesign} and
 * stored.
 */
public final class BandOrders {
  /** The order of a band whose terms are all too small to matter. */
  public static final int NEGLIGIBLE = 0;

  /** The order of a band in which no order holds. */
  public static final int UNRESOLVED = -1;

  /** One node is no interpolation. */
  private static final int LOWEST = 2;

  /** Across an edge errors stall, and M2L has full rank. From this order on, that takes minutes. */
  private static final int STALLING = 12;

  /**
   * A homogeneous kernel's model is at a multiple of so many halvings, which moving points rarely
   * cross.
   */
  private static final int MODEL_OCTAVES = 32;

  private final RealKernel exact;
  private final Scheme scheme;
  private final OptionalInt fixedOrder;
  private final OperatorStore store;
  private final PairDesign design;

  public BandOrders(RealKernel exact, Scheme scheme, OptionalInt fixedOrder, OperatorStore store) {
    this.exact = exact;
    this.scheme = scheme;
    this.fixedOrder = fixedOrder;
    this.store = store;
    design = PairDesign.of(exact.dimension());
  }

  public Basis basis(int order) {
    int dimension = exact.dimension();
    return stored(
        List.of("basis", order),
        () -> scheme.basis(dimension, order),
        basis -> (long) Double.BYTES * dimension * basis.size());
  }

  /** The lowest order at which a cell interpolates the field of any source in a band. */
  int order(Band band) {
    return stored(List.of("order", band), () -> findOrder(band), order -> 0);
  }

  /** The lowest order, from a narrower cell's own up to the highest, at which that cell does so. */
  int carryingOrder(Band band, double width, int own, int highest) {
    int lowest = Math.max(own, LOWEST);
    if (highest <= lowest || fixed()) {
      return highest;
    }
    Supplier<Integer> search =
        () -> {
          double stretch = band.width() / width;
          List<PairFan> fans = design.around().stream().map(fan -> fan.stretched(stretch)).toList();
          Band narrower = new Band(width, band.accuracy(), band.floors());
          // Each narrower cell may interpolate the field once more, so it has a rung less.
          double accuracy = band.accuracy() / ErrorBudget.RUNG;
          return search(new ErrorProbe(kernel(band), narrower, fans), lowest, highest, accuracy);
        };
    int order = stored(List.of("carrying", band, width, lowest, highest), search, found -> 0);
    return order == UNRESOLVED ? highest : order;
  }

  /** The band whose operators the first level tries. */
  Band firstModel(Band band) {
    int steps = Math.round((float) Math.getExponent(band.width()) / MODEL_OCTAVES);
    Band fixed = new Band(Math.scalb(1.0, steps * MODEL_OCTAVES), band.accuracy(), band.floors());
    return exact.kernel().homogeneity().isPresent() ? fixed : band;
  }

  /** If the kernel in a band is that of another times a factor for each quantity, those factors. */
  Optional<double[]> factors(Band from, Band to) {
    if (Stream.concat(from.floors().stream(), to.floors().stream()).anyMatch(floor -> floor > 0)) {
      return Optional.empty();
    }
    // A few pairs dismiss most kernels.
    List<PairFan> few = design.around().subList(0, 2);
    return stored(
        List.of("factors", from, to),
        () -> factors(from, to, few).flatMap(found -> factors(from, to, allFans(from, to))),
        factors -> 0);
  }

  /** A band's M2L, of an order or a little above; none if it misses the budget even so. */
  Optional<M2lOperators> m2l(Band band, int order, Workers workers) {
    return stored(
        List.of("m2l", band, order),
        () -> new M2lBuilder(this, band, order).build(order, workers),
        found -> found.map(m2l -> m2l.translation().bytes()).orElse(0L));
  }

  /** The form of the kernel that a band's operators are made from. */
  RealKernel kernel(Band band) {
    return exact.approximate(ErrorBudget.FAR_KERNEL * band.accuracy()).betweenCells(band.width());
  }

  /** A value in the store, under a key that is completed by all that the answers depend on. */
  <T> T stored(List<?> question, Supplier<T> answer, ToLongFunction<T> bytes) {
    return store.get(
        List.of(question, scheme, exact.dimension(), exact.gradient(), fixedOrder), answer, bytes);
  }

  /** The highest order that the scheme offers. */
  public int highest() {
    return scheme.maxOrder(exact.dimension());
  }

  boolean fixed() {
    return fixedOrder.isPresent();
  }

  private int findOrder(Band band) {
    ErrorProbe probe = new ErrorProbe(kernel(band), band, allFans(band));
    double[] negligible = band.negligible();
    if (IntStream.range(0, negligible.length).allMatch(q -> probe.largest(q) <= negligible[q])) {
      return NEGLIGIBLE;
    }
    return fixedOrder.orElseGet(() -> search(probe, LOWEST, highest() + 1, band.accuracy()));
  }

  private int search(ErrorProbe probe, int lowest, int end, double accuracy) {
    double limit = ErrorBudget.INTERPOLATION * accuracy;
    for (int order = lowest; order < end; order++) {
      if (order >= Math.max(STALLING, 2 * lowest)
          && probe.interpolates(basis(order / 2), ErrorBudget.RUNG * limit)) {
        break; // Twice the order has not gained a rung.
      }
      if (probe.interpolates(basis(order), limit)) {
        return order;
      }
    }
    return UNRESOLVED;
  }

  private Optional<double[]> factors(Band from, Band to, List<PairFan> fans) {
    ErrorProbe given = new ErrorProbe(exact.betweenCells(from.width()), from, fans);
    ErrorProbe wanted = new ErrorProbe(exact.betweenCells(to.width()), to, fans);
    double[] factors = new double[exact.quantities()];
    Arrays.setAll(factors, q -> wanted.largest(q) / given.largest(q));
    if (!(wanted.differenceFrom(given, factors) <= ErrorBudget.SHARED_OPERATORS * to.accuracy())) {
      return Optional.empty();
    }
    return Optional.of(factors).filter(M2lOperators::inRange);
  }

  private List<PairFan> allFans(Band... bands) {
    return design.with(
        Stream.of(bands).flatMap(band -> Ridges.onCube(exact, band.width()).stream()));
  }
}
