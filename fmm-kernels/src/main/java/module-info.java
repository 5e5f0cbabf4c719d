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
      org.fractalfmm.kernels.Gravity,
      org.fractalfmm.kernels.Laplace2d,
      org.fractalfmm.kernels.Yukawa,
      org.fractalfmm.kernels.Helmholtz,
      org.fractalfmm.kernels.Dipole,
      org.fractalfmm.kernels.BiotSavart,
      org.fractalfmm.kernels.Stokeslet,
      org.fractalfmm.kernels.Stresslet,
      org.fractalfmm.kernels.Rpy,
      org.fractalfmm.kernels.Kelvin,
      org.fractalfmm.kernels.Gaussian,
      org.fractalfmm.kernels.Matern,
      org.fractalfmm.kernels.Multiquadric,
      org.fractalfmm.kernels.InverseMultiquadric,
      org.fractalfmm.kernels.Linear,
      org.fractalfmm.kernels.Cubic,
      org.fractalfmm.kernels.ThinPlate,
      org.fractalfmm.kernels.Quintic,
      org.fractalfmm.kernels.InverseQuadratic,
      org.fractalfmm.kernels.Spherical,
      org.fractalfmm.kernels.Wendland;
}
