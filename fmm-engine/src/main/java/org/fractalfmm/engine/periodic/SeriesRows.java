package org.fractalfmm.engine.periodic;

import java.util.function.BiFunction;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.TransposedKernel;
import org.fractalfmm.engine.lattice.Tensor;

/**
 * Between the fields of a kernel and those of its plain values, for which alone the lattice has
 * series. Derivatives at the targets are those of a local series. A transposed kernel has its
 * derivatives at the sources, and so in the moments.
 */
public final class SeriesRows {
  private final RealKernel kernel;
  private final RealKernel values;
  private final int parts;

  /** The outputs that a charge has for each of the values' columns: the first, and how many. */
  private final int firstOfCharge;

  private final int ofCharge;
  private final int order;

  public SeriesRows(RealKernel kernel) {
    this.kernel = kernel;
    parts = kernel.kernel().shape().parts();
    if (kernel.kernel() instanceof TransposedKernel transposed) {
      values =
          new RealKernel(
              TransposedKernel.ofValues(transposed.original()),
              kernel.dimension(),
              Derivatives.NONE);
      firstOfCharge = transposed.firstOutput();
      order = transposed.original().derivatives().order();
    } else {
      values = new RealKernel(kernel.kernel(), kernel.dimension(), Derivatives.NONE);
      firstOfCharge = 0;
      order = kernel.derivatives().order();
    }
    ofCharge = kernel.columns() / values.columns();
  }

  /** The kernel of the series. */
  public RealKernel values() {
    return values;
  }

  /** The highest order of derivative, at either end. */
  public int order() {
    return order;
  }

  RealKernel kernel() {
    return kernel;
  }

  /**
   * The kernel's column that holds the plain charge for one of the values' columns; -1 if it has
   * only derivatives.
   */
  int plainColumn(int column) {
    return firstOfCharge == 0 ? field(column, 0, ofCharge) : -1;
  }

  /** The kernel's field for an output of one of the values' result fields. */
  int result(int value, int output) {
    return field(value, output, kernel.outputs());
  }

  /** From the moments of each of the kernel's charge fields, those of the values'. */
  Tensor[] plainMoments(ImageBox box, Tensor[] moments) {
    Tensor[] plain = new Tensor[moments.length / ofCharge];
    for (int value = 0; value < plain.length; value++) {
      plain[value] = Tensor.zeros(moments[0].sizes());
      for (int output = 0; output < ofCharge; output++) {
        plain[value].add(
            1,
            derivative(
                box,
                moments[field(value, output, ofCharge)],
                firstOfCharge + output,
                Tensor::derivativeTransposed));
      }
    }
    return plain;
  }

  /** From a local series for each of the values' result fields, one for each of the kernel's. */
  Tensor[] withDerivatives(ImageBox box, Tensor[] series) {
    Tensor[] fields = new Tensor[series.length * kernel.outputs()];
    for (int value = 0; value < series.length; value++) {
      for (int output = 0; output < kernel.outputs(); output++) {
        fields[result(value, output)] = derivative(box, series[value], output, Tensor::derivative);
      }
    }
    return fields;
  }

  /** The Cartesian derivative of an output, from those along the box's axes. */
  Tensor derivative(
      ImageBox box, Tensor tensor, int output, BiFunction<Tensor, Integer, Tensor> alongBox) {
    Tensor derived = tensor;
    for (int cartesian : Derivatives.axes(kernel.dimension(), output)) {
      Tensor next = Tensor.zeros(tensor.sizes());
      for (int axis = 0; axis < kernel.dimension(); axis++) {
        double slope = box.slopes(axis)[cartesian];
        next = slope == 0 ? next : next.add(slope, alongBox.apply(derived, axis));
      }
      derived = next;
    }
    return derived;
  }

  private int field(int value, int output, int outputs) {
    return (value / parts * outputs + output) * parts + value % parts;
  }
}
