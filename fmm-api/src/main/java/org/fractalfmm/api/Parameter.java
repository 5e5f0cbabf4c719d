package org.fractalfmm.api;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A provider's declared parameter: its type, valid range and default. Except for a flag, it is
 * required until given a default or made optional. It is immutable, so each refinement returns a
 * copy.
 *
 * <pre>{@code
 * Parameter.real("length", "where K is 1/2").above(0).withDefault(1)
 * Parameter.integer("n", "number of points").atLeast(1)
 * }</pre>
 */
public final class Parameter {
  private enum ValueType {
    REAL("a number"),
    INTEGER("a whole number"),
    REALS("numbers separated by /"),
    FLAG("true or false"),
    TEXT("text");

    private final String words;

    ValueType(String words) {
      this.words = words;
    }
  }

  private record Limit(String words, DoublePredicate holds) {}

  private final String name;
  private final String description;
  private final ValueType type;
  private final List<Limit> limits;
  private final boolean required;
  private final @Nullable String fallback;

  private Parameter(
      String name,
      String description,
      ValueType type,
      List<Limit> limits,
      boolean required,
      @Nullable String fallback) {
    this.name = name;
    this.description = description;
    this.type = type;
    this.limits = limits;
    this.required = required;
    this.fallback = fallback;
  }

  /**
   * Declares a finite number, to be read with {@link Arguments#real}.
   *
   * @param name the key that users type
   * @param description a few words for listings and messages
   * @return a required parameter without limits
   */
  public static Parameter real(String name, String description) {
    return new Parameter(name, description, ValueType.REAL, List.of(), true, null);
  }

  /**
   * Declares a whole number, to be read with {@link Arguments#integer}. Users may write it as 1e6.
   *
   * @param name the key that users type
   * @param description a few words for listings and messages
   * @return a required parameter without limits
   */
  public static Parameter integer(String name, String description) {
    return new Parameter(name, description, ValueType.INTEGER, List.of(), true, null);
  }

  /**
   * Declares one or more numbers separated by slashes, such as 0.2/0.4, to be read with {@link
   * Arguments#reals}. Limits apply to each.
   *
   * @param name the key that users type
   * @param description a few words for listings and messages
   * @return a required parameter without limits
   */
  public static Parameter reals(String name, String description) {
    return new Parameter(name, description, ValueType.REALS, List.of(), true, null);
  }

  /**
   * Declares a choice of true or false, to be read with {@link Arguments#flag}.
   *
   * @param name the key that users type
   * @param description a few words for listings and messages
   * @return a parameter that is false unless given
   */
  public static Parameter flag(String name, String description) {
    return new Parameter(name, description, ValueType.FLAG, List.of(), false, "false");
  }

  /**
   * Declares any text without a comma, to be read with {@link Arguments#text}.
   *
   * @param name the key that users type
   * @param description a few words for listings and messages
   * @return a required parameter
   */
  public static Parameter text(String name, String description) {
    return new Parameter(name, description, ValueType.TEXT, List.of(), true, null);
  }

  /**
   * Adds an exclusive lower limit to a numeric parameter.
   *
   * @param bound what every value must exceed
   * @return a copy with that limit
   */
  public Parameter above(double bound) {
    return limited("above " + plain(bound), value -> value > bound);
  }

  /**
   * Adds an inclusive lower limit to a numeric parameter.
   *
   * @param bound the least valid value
   * @return a copy with that limit
   */
  public Parameter atLeast(double bound) {
    return limited("at least " + plain(bound), value -> value >= bound);
  }

  /**
   * Adds an exclusive upper limit to a numeric parameter.
   *
   * @param bound what every value must stay under
   * @return a copy with that limit
   */
  public Parameter below(double bound) {
    return limited("below " + plain(bound), value -> value < bound);
  }

  /**
   * Adds an inclusive upper limit to a numeric parameter.
   *
   * @param bound the greatest valid value
   * @return a copy with that limit
   */
  public Parameter atMost(double bound) {
    return limited("at most " + plain(bound), value -> value <= bound);
  }

  /**
   * Limits a numeric parameter to a list of values.
   *
   * @param choices the valid values, which are compared exactly
   * @return a copy with that limit
   */
  public Parameter oneOf(double... choices) {
    List<Double> allowed = Arrays.stream(choices).boxed().toList();
    String words = allowed.stream().map(Parameter::plain).collect(Collectors.joining(" or "));
    return limited(words, allowed::contains);
  }

  /**
   * Sets the number to use when the parameter is left out.
   *
   * @param value the default, which must be within the limits
   * @return a copy that is not required
   */
  public Parameter withDefault(double value) {
    return withDefault(plain(value));
  }

  /**
   * Sets the value to use when the parameter is left out.
   *
   * @param value the default as a user would type it, which is checked in the same way
   * @return a copy that is not required
   */
  public Parameter withDefault(String value) {
    return new Parameter(name, description, type, limits, false, value);
  }

  /**
   * Lets the parameter be left out, with no default. {@link Arguments#has} tells whether it was
   * given.
   *
   * @return a copy that is not required and has no default
   */
  public Parameter optional() {
    return new Parameter(name, description, type, limits, false, null);
  }

  /** {@return the key that users type in a spec} */
  public String name() {
    return name;
  }

  /** {@return what the parameter means, in a few words} */
  public String description() {
    return description;
  }

  /** {@return whether a spec must give the parameter} */
  public boolean required() {
    return required;
  }

  /** {@return the default as a user would type it, if there is one} */
  public Optional<String> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** {@return the type and range in words, such as "a number, above 0"} */
  public String validValues() {
    return type.words
        + limits.stream().map(limit -> ", " + limit.words()).collect(Collectors.joining());
  }

  /** The typed value of the text, or nothing if it is not valid. */
  Optional<Object> parse(String text) {
    try {
      return switch (type) {
        case TEXT -> Optional.of(text);
        case FLAG ->
            text.matches("(?i)true|false") ? Optional.of(Boolean.valueOf(text)) : Optional.empty();
        case REAL -> Optional.of(number(text));
        case INTEGER -> {
          number(text);
          yield Optional.of(new BigDecimal(text).longValueExact());
        }
        case REALS ->
            Optional.of(Arrays.stream(text.split("/", -1)).mapToDouble(this::number).toArray());
      };
    } catch (NumberFormatException | ArithmeticException invalid) {
      return Optional.empty();
    }
  }

  private double number(String text) {
    double value = new BigDecimal(text.strip()).doubleValue();
    if (!Double.isFinite(value) || !limits.stream().allMatch(limit -> limit.holds().test(value))) {
      throw new NumberFormatException(text);
    }
    return value;
  }

  private Parameter limited(String words, DoublePredicate holds) {
    List<Limit> more = new ArrayList<>(limits);
    more.add(new Limit(words, holds));
    return new Parameter(name, description, type, List.copyOf(more), required, fallback);
  }

  private static String plain(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
