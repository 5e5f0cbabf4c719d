package org.fractalfmm.engine.contract;

/**
 * The outcome of one check of a {@link KernelContract}.
 *
 * @param check "finite", "parity", "homogeneity", "block", "approximate", "derivatives" or "fmm"
 * @param status whether it passed
 * @param detail what was compared, or where it went wrong
 */
public record Finding(String check, Status status, String detail) {
  /** How a check ended. */
  public enum Status {
    /** What was tested holds. */
    PASSED,
    /** It does not. */
    FAILED,
    /** The kernel does not have what the check tests, or it cannot be tested. */
    SKIPPED
  }
}
