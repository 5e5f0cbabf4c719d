package org.fractalfmm.engine.contract;

/**
 * The outcome of one check of a {@link KernelContract}.
 *
 * @param check "finite", "parity", "homogeneity", "block", "approximate", "derivatives" or "fmm"
 * @param detail what was compared, or where it went wrong
 */
public record Finding(String check, Status status, String detail) {
  /** A check is skipped if the kernel does not have what it tests. */
  public enum Status {
    PASSED,
    FAILED,
    SKIPPED
  }
}
