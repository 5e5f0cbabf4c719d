package org.fractalfmm.spark.stages;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.Expander;
import org.fractalfmm.spark.partition.RemoteAccuracy;
import org.jspecify.annotations.Nullable;

/**
 * The settings, in a form that reaches the executors.
 *
 * @param fields the columns of charges
 */
public record SumSettings(
    String kernel,
    double tolerance,
    boolean gradient,
    String scheme,
    String strategy,
    @Nullable Integer order,
    int threads,
    int dimension,
    int fields)
    implements Serializable {

  public static final String DEFAULT_STRATEGY = "auto";

  SumSettings withTolerance(double value) {
    return new SumSettings(
        kernel, value, gradient, scheme, strategy, order, threads, dimension, fields);
  }

  public Fmm fmm() {

    Fmm fmm =
        Fmm.kernel(kernel)
            .tolerance(tolerance)
            .gradient(gradient)
            .scheme(scheme)
            .strategy(strategy)
            .threads(threads);
    return order == null ? fmm : fmm.order(order);
  }

  /**
   * For one apply: unless the user chose the tree, direct sums where planning would take longer.
   */
  Fmm fmmFor(Points sources, Points targets) {
    CostModel costs = costs();
    Fmm fmm = fmm().rightHandSides(fields / realKernel().columns());
    boolean chosen = order != null || !strategy.equals(DEFAULT_STRATEGY);
    return !chosen && costs.pair() * sources.size() * targets.size() < costs.building()
        ? fmm.scheme("direct")
        : fmm;
  }

  RealKernel realKernel() {
    return new RealKernel(Plugins.builtIn().kernel(kernel), dimension, gradient);
  }

  /** The doubles of a source: coordinates, then charges. */
  int width() {
    return dimension + fields;
  }

  Expander expander() {
    return new Expander(farField(), dimension, fields);
  }

  CostModel costs() {
    RealKernel real = realKernel();
    return new CostModel(
        real, real.mirrored(), fields / real.columns(), farField(), tolerance, fixedOrder());
  }

  RemoteAccuracy accuracy(ChargedPoints sources, ChargedPoints targets) {
    return new RemoteAccuracy(
        realKernel(), farField(), tolerance, fixedOrder(), sources.points(), targets.points());
  }

  /** A name for each double of a target's results, through all right-hand sides. */
  List<String> resultNames() {
    RealKernel real = realKernel();
    Shape shape = real.kernel().shape();
    List<String> outputs =
        List.of("", "_dx", "_dy", "_dz").subList(0, gradient ? 1 + dimension : 1);
    List<String> parts = List.of("", "_im").subList(0, shape.parts());
    return IntStream.rangeClosed(1, fields / real.columns() * shape.results())
        .mapToObj(index -> index == 1 ? "value" : "value" + index)
        .flatMap(value -> outputs.stream().map(value::concat))
        .flatMap(output -> parts.stream().map(output::concat))
        .toList();
  }

  private OptionalInt fixedOrder() {
    return order == null ? OptionalInt.empty() : OptionalInt.of(order);
  }

  private Scheme farField() {
    Spec spec = Spec.parse(scheme);
    SchemeProvider provider =
        Plugins.builtIn().providers(SchemeProvider.class).stream()
            .filter(found -> found.name().equals(spec.name()))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "an executor lacks the scheme " + scheme + "; add its JAR with --jars"));
    Scheme found = provider.create(Arguments.of(spec, provider.parameters()));
    if (order != null && found.maxOrder(dimension) > 0 && order > found.maxOrder(dimension)) {
      throw new BadInputException(
          "the order is %s, but the scheme %s goes up to %s here"
              .formatted(order, spec.name(), found.maxOrder(dimension)));
    }
    return found;
  }
}
