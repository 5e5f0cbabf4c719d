package org.fractalfmm.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The checked values of a provider's parameters, with defaults filled in. */
public final class Arguments {
  private final Map<String, Object> values;

  private Arguments(Map<String, Object> values) {
    this.values = values;
  }

  /**
   * Checks a spec against the parameters that its provider declares.
   *
   * @param spec the name and arguments as typed
   * @param parameters what the provider declares
   * @return the typed values, with defaults filled in
   * @throws BadInputException for an unknown, missing or invalid argument
   */
  public static Arguments of(Spec spec, List<Parameter> parameters) {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    for (String key : spec.arguments().keySet()) {
      if (!names.contains(key)) {
        throw new BadInputException(
            "%s has no parameter \"%s\"; it takes %s"
                .formatted(spec.name(), key, names.isEmpty() ? "none" : String.join(", ", names)));
      }
    }
    Map<String, Object> values = new HashMap<>();
    for (Parameter parameter : parameters) {
      String name = parameter.name();
      String text = spec.arguments().getOrDefault(name, parameter.defaultValue().orElse(null));
      if (text != null) {
        Object value =
            parameter
                .parse(text)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "%s: %s is \"%s\", but must be %s"
                                .formatted(spec.name(), name, text, parameter.validValues())));
        values.put(name, value);
      } else if (parameter.required()) {
        throw new BadInputException(
            "%s needs %s (%s): write %s"
                .formatted(spec.name(), name, parameter.description(), spec.with(name, "...")));
      }
    }
    return new Arguments(values);
  }

  /**
   * Tells whether a parameter has a value, which an {@linkplain Parameter#optional optional} one
   * may lack.
   *
   * @param name the parameter's name
   * @return true if it was given or has a default
   */
  public boolean has(String name) {
    return values.containsKey(name);
  }

  /**
   * Gives the value of a {@link Parameter#real} parameter.
   *
   * @param name the parameter's name
   * @return a finite number within its limits
   * @throws IllegalStateException if it is undeclared, of another type, or has no value
   */
  public double real(String name) {
    return get(name, Double.class);
  }

  /**
   * Gives the value of a {@link Parameter#integer} parameter.
   *
   * @param name the parameter's name
   * @return a whole number within its limits
   * @throws IllegalStateException if it is undeclared, of another type, or has no value
   */
  public long integer(String name) {
    return get(name, Long.class);
  }

  /**
   * Gives the values of a {@link Parameter#reals} parameter.
   *
   * @param name the parameter's name
   * @return a new array of one or more numbers, in the order typed
   * @throws IllegalStateException if it is undeclared, of another type, or has no value
   */
  public double[] reals(String name) {
    return get(name, double[].class).clone();
  }

  /**
   * Gives the value of a {@link Parameter#flag} parameter.
   *
   * @param name the parameter's name
   * @return whether the flag is set
   * @throws IllegalStateException if it is undeclared, of another type, or has no value
   */
  public boolean flag(String name) {
    return get(name, Boolean.class);
  }

  /**
   * Gives the value of a {@link Parameter#text} parameter.
   *
   * @param name the parameter's name
   * @return the text as typed, or the default
   * @throws IllegalStateException if it is undeclared, of another type, or has no value
   */
  public String text(String name) {
    return get(name, String.class);
  }

  private <T> T get(String name, Class<T> type) {
    Object value = values.get(name);
    if (!type.isInstance(value)) {
      throw new IllegalStateException(
          "no parameter \"%s\" with a value of type %s".formatted(name, type.getSimpleName()));
    }
    return type.cast(value);
  }
}
