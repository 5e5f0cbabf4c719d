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
 * A provider's declared parameter: its type, valid range and default. It is required until given a
 * default or made optional: {@code Parameter.real("length", "range").above(0).withDefault(1)}.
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

  /** A finite number. */
  public static Parameter real(String name, String description) {
    return new Parameter(name, description, ValueType.REAL, List.of(), true, null);
  }

  /** A whole number, which may be written as 1e6. */
  public static Parameter integer(String name, String description) {
    return new Parameter(name, description, ValueType.INTEGER, List.of(), true, null);
  }

  /** One or more numbers separated by slashes. Limits apply to each. */
  public static Parameter reals(String name, String description) {
    return new Parameter(name, description, ValueType.REALS, List.of(), true, null);
  }

  /** True or false; false unless given. */
  public static Parameter flag(String name, String description) {
    return new Parameter(name, description, ValueType.FLAG, List.of(), false, "false");
  }

  /** Any text without a comma. */
  public static Parameter text(String name, String description) {
    return new Parameter(name, description, ValueType.TEXT, List.of(), true, null);
  }

  public Parameter above(double bound) {
    return limited("above " + plain(bound), value -> value > bound);
  }

  public Parameter atLeast(double bound) {
    return limited("at least " + plain(bound), value -> value >= bound);
  }

  public Parameter below(double bound) {
    return limited("below " + plain(bound), value -> value < bound);
  }

  public Parameter atMost(double bound) {
    return limited("at most " + plain(bound), value -> value <= bound);
  }

  public Parameter oneOf(double... choices) {
    List<Double> allowed = Arrays.stream(choices).boxed().toList();
    String words = allowed.stream().map(Parameter::plain).collect(Collectors.joining(" or "));
    return limited(words, allowed::contains);
  }

  public Parameter withDefault(double value) {
    return withDefault(plain(value));
  }

  /** Takes the default as a user would type it. */
  public Parameter withDefault(String value) {
    return new Parameter(name, description, type, limits, false, value);
  }

  /** May be left out, with no default: see {@link Arguments#has}. */
  public Parameter optional() {
    return new Parameter(name, description, type, limits, false, null);
  }

  public String name() {
    return name;
  }

  public String description() {
    return description;
  }

  public boolean required() {
    return required;
  }

  public Optional<String> defaultValue() {
    return Optional.ofNullable(fallback);
  }

  /** The type and range in words, such as "a number, above 0". */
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
