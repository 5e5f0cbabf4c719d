package org.fractalfmm.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A provider's name with arguments, written {@code name} or {@code name:key=value,...}.
 *
 * <pre>{@code
 * Spec spec = Spec.parse("cantor:dimension=1.5,n=1000");
 * spec.name();               // "cantor"
 * spec.arguments().get("n"); // "1000"
 * }</pre>
 *
 * @param name the provider's name
 * @param arguments values as typed, in the order typed
 */
public record Spec(String name, Map<String, String> arguments) {
  /**
   * Makes a spec with an unmodifiable copy of the arguments.
   *
   * @param name the provider's name
   * @param arguments values by key, whose order is kept
   */
  public Spec {
    arguments = Collections.unmodifiableMap(new LinkedHashMap<>(arguments));
  }

  /**
   * Splits text into a name and arguments, without the spaces around each. Only the syntax is
   * checked; {@link Arguments#of} checks the keys and values.
   *
   * @param text such as "laplace" or "yukawa:kappa=2"
   * @return the spec
   * @throws BadInputException if an argument is not key=value, or a key is given twice
   */
  public static Spec parse(String text) {
    String[] parts = text.split(":", 2);
    Map<String, String> arguments = new LinkedHashMap<>();
    if (parts.length == 2 && !parts[1].isBlank()) {
      for (String pair : parts[1].split(",", -1)) {
        String[] keyAndValue = pair.split("=", 2);
        if (keyAndValue.length < 2 || keyAndValue[0].isBlank()) {
          throw new BadInputException(
              "\"%s\": expected key=value, found \"%s\"".formatted(text, pair));
        }
        if (arguments.put(keyAndValue[0].strip(), keyAndValue[1].strip()) != null) {
          throw new BadInputException(
              "\"%s\": %s is given twice".formatted(text, keyAndValue[0].strip()));
        }
      }
    }
    return new Spec(parts[0].strip(), arguments);
  }

  /**
   * Adds or replaces one argument.
   *
   * @param key the parameter's name
   * @param value its value as a user would type it
   * @return a copy with that argument
   */
  public Spec with(String key, String value) {
    Map<String, String> changed = new LinkedHashMap<>(arguments);
    changed.put(key, value);
    return new Spec(name, changed);
  }

  /** {@return the spec in the form that users type} */
  @Override
  public String toString() {
    return arguments.isEmpty()
        ? name
        : arguments.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining(",", name + ":", ""));
  }
}
