import org.example.kernel.PoweredExponential;
import org.fractalfmm.api.kernel.KernelProvider;

/** A kernel plugin. This file is optional: META-INF/services alone works too. */
module org.example.kernel {
  requires org.fractalfmm.api;

  provides KernelProvider with
      PoweredExponential;
}
