package org.fractalfmm.api;

import java.util.List;

/**
 * A named plugin, found by {@link java.util.ServiceLoader}. Implement one of the four subtypes,
 * with a public constructor that takes no arguments. List the class in {@code META-INF/services} or
 * {@code module-info}.
 *
 * <pre>{@code
 * public final class Decay implements KernelProvider {
 *   public String name() { return "decay"; }
 *   public String description() { return "exponential decay"; }
 *
 *   public List<Parameter> parameters() {
 *     return List.of(Parameter.real("rate", "inverse range").above(0));
 *   }
 *
 *   public RadialKernel create(Arguments arguments) {
 *     double rate = arguments.real("rate");
 *     return r -> Math.exp(-rate * r);
 *   }
 * }
 * }</pre>
 *
 * @param <T> what it makes
 */
public interface Provider<T> {
  /**
   * Gives the name that users type, which must be unique among plugins of its kind.
   *
   * @return lower-case letters, digits and hyphens
   */
  String name();

  /** {@return one line for listings that says what the plugin is} */
  String description();

  /**
   * Declares what may follow the name in a {@link Spec}.
   *
   * @return the parameters; by default none
   */
  default List<Parameter> parameters() {
    return List.of();
  }

  /**
   * Makes an instance, which must be safe to use from many threads.
   *
   * @param arguments already checked against {@link #parameters}
   * @return the kernel, scheme, strategy or point source
   * @throws BadInputException if the arguments do not go together
   */
  T create(Arguments arguments);
}
