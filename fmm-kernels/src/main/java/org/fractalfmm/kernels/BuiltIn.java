package org.fractalfmm.kernels;

import java.util.List;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.KernelProvider;

/** What every built-in kernel says about itself. */
abstract class BuiltIn implements KernelProvider {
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
