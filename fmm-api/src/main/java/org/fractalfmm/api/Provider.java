package org.fractalfmm.api;

import java.util.List;

/**
 * A named plugin, found by {@link java.util.ServiceLoader}. Implement one of the four subtypes,
 * with a public constructor that takes no arguments.
 *
 * @param <T> what it makes
 */
public interface Provider<T> {
  /** What users type: lower-case letters, digits and hyphens. Unique among its kind. */
  String name();

  /** One line for listings. */
  String description();

  /** What may follow the name in a {@link Spec}. */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * Makes an instance, which must be safe to use from many threads.
   *
   * @param arguments already checked against {@link #parameters}
   * @throws BadInputException if the arguments do not go together
   */
  T create(Arguments arguments);
}
