package org.fractalfmm.python;

import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;

/**
 * A complex function of r.
 *
 * @param real the table of its real part
 * @param imaginary that of its imaginary part
 */
public record ComplexTable(RealTable real, RealTable imaginary) implements Kernel {
  @Override
  public Shape shape() {
    return Shape.COMPLEX;
  }

  @Override
  public Parity parity() {
    return Parity.EVEN;
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    double r = RadialKernel.distance(dx, dy, dz);
    entries[0] = real.value(r);
    entries[1] = imaginary.value(r);
  }
}
