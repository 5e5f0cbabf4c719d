package org.fractalfmm.kernels;

import java.util.List;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.KernelProvider;

/** What every built-in kernel says about itself. */
abstract class BuiltIn implements KernelProvider {
  /**
   * The limit on a parameter's size. With distances from 1e-60 to 1e60 too, no square of a ratio
   * leaves the range of doubles.
   */
  private static final double LARGEST = 1e60;

  private static final double SMALLEST = 1e-60;

  private final String name;
  private final String description;
  private final String formula;
  private final List<Parameter> parameters;

  BuiltIn(String name, String description, String formula, Parameter... parameters) {
    this.name = name;
    this.description = description;
    this.formula = formula;
    this.parameters = List.of(parameters);
  }

  /** A parameter that the formula divides by; 1 unless given. */
  static Parameter positive(String name, String description) {
    return Parameter.real(name, description).atLeast(SMALLEST).atMost(LARGEST).withDefault(1);
  }

  static Parameter signed(String name, String description, double fallback) {
    return Parameter.real(name, description)
        .atLeast(-LARGEST)
        .atMost(LARGEST)
        .withDefault(fallback);
  }

  /** A parameter that may be 0. */
  static Parameter nonNegative(String name, String description, double fallback) {
    return Parameter.real(name, description).atLeast(0).atMost(LARGEST).withDefault(fallback);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final String formula() {
    return formula;
  }

  @Override
  public final List<Parameter> parameters() {
    return parameters;
  }
}
