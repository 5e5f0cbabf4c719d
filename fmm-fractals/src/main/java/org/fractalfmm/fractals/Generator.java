package org.fractalfmm.fractals;

import java.util.List;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.source.SourceProvider;

/** The name, description and parameters of a built-in generator. */
abstract class Generator implements SourceProvider {
  private final String name;
  private final String description;
  private final List<Parameter> parameters;

  Generator(String name, String description, Parameter... parameters) {
    this.name = name;
    this.description = description;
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
  public final List<Parameter> parameters() {
    return parameters;
  }
}
