package org.fractalfmm.api.kernel;

import org.fractalfmm.api.Provider;

/** The SPI for kernels. */
public interface KernelProvider extends Provider<Kernel> {
  /**
   * Gives the kernel's formula, for listings.
   *
   * @return plain text, with d = target - source and r = |d|; by default empty
   */
  default String formula() {
    return "";
  }
}
