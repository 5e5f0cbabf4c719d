package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.Ridges;
import org.fractalfmm.engine.settings.Settings;

/**
 * The kernel's answers: the order and M2L that a band needs, found on the {@link PairDesign} and
 * stored.
 */
public record BandOrders(
    RealKernel exact, Scheme scheme, OptionalInt fixedOrder, OperatorStore store) {
  /** The order of a band whose terms are all too small to matter. */
  public static final int NEGLIGIBLE = 0;

  /** The order of a band in which no order holds. */
  public static final int UNRESOLVED = -1;

  /** One node is no interpolation. */
  private static final int LOWEST = 2;

  /** Across an edge errors stall, and M2L has full rank. From this order on, that takes minutes. */
  private static final int STALLING = 12;

  /**
   * A matrix multiplies that rank, so it is given up sooner, and also at a kink that costs only a
   * second derivative.
   */
  private static final int STALLING_FOR_MATRICES = 8;

  public static BandOrders of(RealKernel exact, Settings settings, OperatorStore store) {
    return new BandOrders(exact, settings.scheme().value(), settings.order(), store);
  }

  public Basis basis(int order) {
    ToLongFunction<Basis> bytes = basis -> (long) Double.BYTES * exact.dimension() * basis.size();
    return stored(List.of("basis", order), () -> scheme.basis(exact.dimension(), order), bytes);
  }

  /** How each quantity dies away, for points within a cube of a width. */
  public List<KernelTail> tails(double width) {
    return stored(
        List.of("tails", width),
        () ->
            IntStream.range(0, exact.quantities())
                .mapToObj(q -> KernelTail.of(exact, q, width))
                .toList(),
        tails -> Double.BYTES * tails.stream().mapToLong(tail -> tail.envelope().length).sum());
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
    Band narrower = new Band(width, band.accuracy(), band.floors());
    // Each narrower cell may interpolate the field once more, so it has a rung less.
    double limit = ErrorBudget.interpolation(1) * band.accuracy() / ErrorBudget.RUNG;
    Supplier<Integer> search =
        () -> {
          double stretch = band.width() / width;
          List<PairFan> fans = design().around().stream().map(f -> f.stretched(stretch)).toList();
          return search(new ErrorProbe(kernel(band), narrower, fans), lowest, highest, limit);
        };
    int order = stored(List.of("carrying", band, width, lowest, highest), search, found -> 0);
    return order == UNRESOLVED ? highest : order;
  }

  /** If the kernel in a band is that of another times a factor for each quantity, those factors. */
  Optional<double[]> factors(Band from, Band to) {
    if (from.equals(to) || Collections.max(from.floors()) + Collections.max(to.floors()) > 0) {
      return Optional.empty();
    }
    // A few pairs dismiss most kernels.
    List<PairFan> few = design().around().subList(0, 2);
    return stored(
        List.of("factors", from, to),
        () -> factors(from, to, few).flatMap(found -> factors(from, to, allFans(from, to))),
        factors -> 0);
  }

  /** A band's M2L, of an order or a little above; none if it misses the budget even so. */
  Optional<M2lOperators> m2l(Band band, int order, Workers workers) {
    return stored(
        List.of("m2l", band, order, exact.floats()),
        () -> new M2lBuilder(this, band, order).build(order, workers),
        found -> found.map(m2l -> m2l.translation().bytes()).orElse(0L));
  }

  /** The form of the kernel that a band's operators are made from. */
  RealKernel kernel(Band band) {
    return exact.approximate(ErrorBudget.FAR_KERNEL * band.accuracy()).betweenCells(band.width());
  }

  /** A value in the store, under a key that is completed by all that the answers depend on. */
  private <T> T stored(List<?> question, Supplier<T> answer, ToLongFunction<T> bytes) {
    return store.get(
        List.of(question, scheme, exact.dimension(), exact.derivatives(), fixedOrder),
        answer,
        bytes);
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
    if (IntStream.range(0, exact.quantities())
        .allMatch(q -> probe.largest(q) <= band.negligible(q))) {
      return NEGLIGIBLE;
    }
    double limit = ErrorBudget.interpolation(exact) * band.accuracy();
    return fixedOrder.orElseGet(() -> search(probe, LOWEST, highest() + 1, limit));
  }

  private int search(ErrorProbe probe, int lowest, int end, double limit) {
    Shape shape = exact.kernel().shape();
    boolean matrix = Math.min(shape.results(), shape.charges()) > 1;
    double leastGain = Math.pow(ErrorBudget.RUNG, matrix ? 2 : 1);
    for (int order = lowest; order < end; order++) {
      if (order >= Math.max(matrix ? STALLING_FOR_MATRICES : STALLING, 2 * lowest)
          && probe.interpolates(basis(order / 2), leastGain * limit)) {
        break; // Twice the order has gained too little.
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
    double error = wanted.differenceFrom(given, factors) / to.accuracy();
    boolean fits = error <= ErrorBudget.SHARED_OPERATORS && M2lOperators.inRange(factors);
    return fits ? Optional.of(factors) : Optional.empty();
  }

  PairDesign design() {
    return PairDesign.of(exact.dimension());
  }

  /** The pairs that decide an order: those around the cell, the lines, and any along ridges. */
  private List<PairFan> allFans(Band... bands) {
    List<PairFan> fans = new ArrayList<>(design().around());
    fans.addAll(design().lines());
    for (Band band : bands) {
      ridges(band.width()).forEach(ridge -> fans.add(PairFan.along(ridge, 1, PairDesign.TARGETS)));
    }
    return fans;
  }

  private List<double[]> ridges(double width) {
    Supplier<List<double[]>> climb = () -> Ridges.onCube(exact, width);
    return stored(List.of("ridges", width), climb, ridges -> 0);
  }
}
