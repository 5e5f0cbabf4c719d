import org.fractalfmm.api.kernel.KernelProvider;
import org.jspecify.annotations.NullMarked;

/** The built-in kernels. */
@NullMarked
module org.fractalfmm.kernels {
  requires org.fractalfmm.api;
  requires org.fractalfmm.numerics;

  provides KernelProvider with
      org.fractalfmm.kernels.Laplace,
      org.fractalfmm.kernels.Coulomb,
      org.fractalfmm.kernels.Yukawa;
}
