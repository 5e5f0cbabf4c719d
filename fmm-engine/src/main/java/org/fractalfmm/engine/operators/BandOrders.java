package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * The kernel's answers: the order that a band needs, found on the {@link PairDesign} and stored.
 */
public final class BandOrders {
  /** The order of a band whose terms are all too small to matter. */
  public static final int NEGLIGIBLE = 0;

  /** The order of a band in which no order holds. */
  public static final int UNRESOLVED = -1;

  /** One node is no interpolation. */
  static final int LOWEST = 2;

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

  /** The lowest order in a range at which a narrower cell does so; the highest, if no other. */
  int carryingOrder(Band band, double width, int lowest, int highest) {
    return stored(
        List.of("carrying order", band, width, lowest, highest),
        () -> {
          List<PairFan> fans =
              design.around().stream().map(fan -> fan.stretched(band.width() / width)).toList();
          ErrorProbe probe =
              new ErrorProbe(kernel(band), new Band(width, band.accuracy(), band.floors()), fans);
          // Each narrower cell may interpolate the field once more, so it has a rung less.
          int order =
              search(
                  probe,
                  lowest,
                  highest - 1,
                  ErrorBudget.INTERPOLATION * band.accuracy() / ErrorBudget.RUNG);
          return order == UNRESOLVED ? highest : order;
        },
        order -> 0);
  }

  /** If the kernel in a band is that of another times a factor for each quantity, those factors. */
  Optional<double[]> factors(Band from, Band to) {
    if (Stream.concat(from.floors().stream(), to.floors().stream()).anyMatch(floor -> floor > 0)) {
      return Optional.empty();
    }
    // A few pairs dismiss most kernels.
    return stored(
        List.of("factors", from, to),
        () ->
            factors(from, to, design.around().subList(0, 2))
                .flatMap(few -> factors(from, to, allFans())),
        factors -> 0);
  }

  /** The form of the kernel that a band's operators are made from. */
  RealKernel kernel(Band band) {
    return exact
        .approximate(ErrorBudget.FAR_KERNEL * band.accuracy())
        .within(2 * band.width(), true);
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
    ErrorProbe probe = new ErrorProbe(kernel(band), band, allFans());
    double[] negligible = band.negligible();
    if (IntStream.range(0, negligible.length)
        .allMatch(q -> probe.magnitudes().largest(q) <= negligible[q])) {
      return NEGLIGIBLE;
    }
    return fixedOrder.orElseGet(
        () -> search(probe, LOWEST, highest(), ErrorBudget.INTERPOLATION * band.accuracy()));
  }

  private int search(ErrorProbe probe, int lowest, int highest, double limit) {
    probe.magnitudes().withZerosFilled();
    for (int order = lowest; order <= highest; order++) {
      if (probe.interpolates(basis(order), limit)) {
        return order;
      }
    }
    return UNRESOLVED;
  }

  private Optional<double[]> factors(Band from, Band to, List<PairFan> fans) {
    ErrorProbe given = new ErrorProbe(exact.within(2 * from.width(), true), from, fans);
    ErrorProbe wanted = new ErrorProbe(exact.within(2 * to.width(), true), to, fans);
    double[] factors = new double[exact.quantities()];
    Arrays.setAll(factors, q -> wanted.magnitudes().largest(q) / given.magnitudes().largest(q));
    if (!(wanted.differenceFrom(given, factors) <= ErrorBudget.SHARED_OPERATORS * to.accuracy())) {
      return Optional.empty();
    }
    return Optional.of(factors).filter(M2lOperators::inRange);
  }

  private List<PairFan> allFans() {
    return Stream.concat(design.around().stream(), design.lines().stream()).toList();
  }
}
