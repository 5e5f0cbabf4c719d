package org.fractalfmm.api.kernel;

import org.fractalfmm.api.Provider;

/** The SPI for kernels. */
public interface KernelProvider extends Provider<Kernel> {
  /** The kernel's formula in plain text, with d = target - source and r = |d|. */
  default String formula() {
    return "";
  }
}
