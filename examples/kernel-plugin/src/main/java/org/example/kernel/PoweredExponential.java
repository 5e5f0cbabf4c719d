package org.example.kernel;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.RadialKernel;

/** The powered exponential: a covariance function for powers up to 2, where it is a Gaussian. */
public final class PoweredExponential implements KernelProvider {
  @Override
  public String name() {
    return "powered-exponential";
  }

  @Override
  public String description() {
    return "a covariance between the exponential and the Gaussian";
  }

  @Override
  public String formula() {
    return "exp(-(r / length)^power)";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.real("length", "the distance at which K is 1/e").above(0).withDefault(1),
        Parameter.real("power", "the exponent").above(0).withDefault(1.5));
  }

  @Override
  public RadialKernel create(Arguments arguments) {
    double length = arguments.real("length");
    double power = arguments.real("power");
    return r -> Math.exp(-Math.pow(r / length, power));
  }
}
