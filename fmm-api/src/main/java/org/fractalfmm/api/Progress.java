package org.fractalfmm.api;

/**
 * Hears how far a long call has come. One call reports one step at a time, from any of its threads.
 */
@FunctionalInterface
public interface Progress {
  /** The listener that ignores every report. */
  Progress NONE = (stage, done) -> {};

  /**
   * Reports a stage. An exception from here ends the call that is reporting.
   *
   * @param stage "plan", "apply" or "check"; later releases may add others
   * @param done a rough share of that stage's work, which rises from 0 to 1 each time it runs
   */
  void update(String stage, double done);
}
