package org.fractalfmm.engine.periodic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.lattice.Chebyshev;
import org.fractalfmm.engine.lattice.LatticeOperator;
import org.fractalfmm.engine.lattice.Tensor;
import org.fractalfmm.engine.periodic.BoxPairs.BoxPair;

/**
 * The field of the images beyond the near ones. Charges and results are [right-hand side * size +
 * component][slot].
 */
public final class FarImages {
  private final BoxPairs boxes;
  private final RealKernel kernel;
  private final Workers workers;
  private final Map<ImageBox, BoxParts> parts = new LinkedHashMap<>();
  private final List<List<BoxPair>> byTarget;

  /** Takes the kernel with the rows of the results. */
  public FarImages(BoxPairs boxes, RealKernel kernel, Workers workers) {
    this.boxes = boxes;
    this.kernel = kernel;
    this.workers = workers;
    byTarget =
        List.copyOf(
            boxes.pairs().stream()
                .collect(
                    Collectors.groupingBy(BoxPair::target, LinkedHashMap::new, Collectors.toList()))
                .values());
    Map<ImageBox, int[]> ofParts = byBox(LatticeOperator::ofParts);
    byBox(LatticeOperator::orders)
        .forEach((box, orders) -> parts.put(box, new BoxParts(box, orders, ofParts.get(box))));
  }

  public BoxPairs boxes() {
    return boxes;
  }

  public RealKernel kernel() {
    return kernel;
  }

  /** Adds the field at all targets: moments, the lattice's operators, and each box's series. */
  void add(double[][] charges, double[][] results) {
    Map<ImageBox, Tensor[]> moments = new HashMap<>();
    boxes
        .pairs()
        .forEach(
            pair ->
                moments.computeIfAbsent(
                    pair.source(), box -> parts(box).moments(charges, workers)));
    int rows = kernel.rowsOf(0);
    int fields = charges.length / kernel.columns() * rows;
    Tensor[][] locals = new Tensor[byTarget.size()][fields];
    workers.forEach(
        locals.length * fields,
        task -> {
          int field = task % fields;
          locals[task / fields][field] =
              local(byTarget.get(task / fields), moments, field / rows, field % rows);
        });
    for (int group = 0; group < locals.length; group++) {
      ImageBox box = byTarget.get(group).get(0).target();
      parts(box).addValues(withDerivatives(box, locals[group]), results, workers);
    }
    addSelfImages(charges, results);
  }

  /**
   * Adds the field target by target, from the operators' whole series on whole boxes. It suits few
   * targets, and shares only the polynomials with {@link #add}.
   */
  public void addAtEach(double[][] charges, double[][] results) {
    Map<ImageBox, int[]> terms = byBox(operator -> operator.entries().get(0).sizes());
    Map<ImageBox, Tensor[]> moments = new HashMap<>();
    for (BoxPair pair : boxes.pairs()) {
      ImageBox box = pair.target();
      // A series in (y - x) / 2 changes half as fast as one in y would.
      List<Tensor[]> series =
          pair.operator().entries().stream().map(entry -> derivatives(box, entry, 0.5)).toList();
      Tensor[] ofSource =
          moments.computeIfAbsent(
              pair.source(),
              source ->
                  new BoxParts(source, Objects.requireNonNull(terms.get(source)), null)
                      .moments(charges, workers));
      workers.forEach(
          box.targets.length, i -> addAt(box, box.targets[i], series, ofSource, results));
    }
    addSelfImages(charges, results);
  }

  private void addAt(
      ImageBox box, int target, List<Tensor[]> series, Tensor[] moments, double[][] results) {
    int[] terms = series.get(0)[0].sizes();
    Tensor[] weights = new Tensor[moments.length];
    Arrays.setAll(weights, field -> Tensor.zeros(terms).add(1, moments[field]));
    for (int axis = 0; axis < 3; axis++) {
      double[][] matrix =
          Chebyshev.ofDifferenceFrom(
              box.local(box.frame().targets()[axis][target], axis), terms[axis], terms[axis]);
      for (int field = 0; field < weights.length; field++) {
        weights[field] = weights[field].along(axis, matrix);
      }
    }
    int entries = series.size();
    for (int side = 0; side < moments.length / kernel.columns(); side++) {
      for (RealKernel.Term term : kernel.terms()) {
        Tensor plane = series.get(term.plane() % entries)[term.plane() / entries];
        results[side * kernel.rows() + term.row()][target] +=
            term.sign() * plane.dot(weights[side * kernel.columns() + term.column()]);
      }
    }
  }

  /** One box's series for one of the rows that hold values. */
  private Tensor local(
      List<BoxPair> group, Map<ImageBox, Tensor[]> moments, int side, int valueRow) {
    Tensor local = Tensor.zeros(parts(group.get(0).target()).orders);
    for (BoxPair pair : group) {
      for (RealKernel.Term term : kernel.terms()) {
        if (term.row() == row(valueRow, 0)) {
          Tensor ofSource =
              Objects.requireNonNull(moments.get(pair.source()))[
                  side * kernel.columns() + term.column()];
          pair.operator().addField(term.plane(), term.sign(), ofSource, local);
        }
      }
    }
    return local;
  }

  /** From a series for each value, one for each field of the results. */
  private Tensor[] withDerivatives(ImageBox box, Tensor[] values) {
    int rows = kernel.rowsOf(0);
    Tensor[] fields = new Tensor[values.length / rows * kernel.rows()];
    for (int value = 0; value < values.length; value++) {
      Tensor[] outputs = derivatives(box, values[value], 1);
      for (int output = 0; output < outputs.length; output++) {
        fields[value / rows * kernel.rows() + row(value % rows, output)] = outputs[output];
      }
    }
    return fields;
  }

  /** A series, and then any derivatives along the Cartesian axes, times a factor. */
  private Tensor[] derivatives(ImageBox box, Tensor series, double factor) {
    Tensor[] outputs = new Tensor[kernel.rows() / kernel.rowsOf(0)];
    Arrays.setAll(outputs, output -> output == 0 ? series : Tensor.zeros(series.sizes()));
    for (int axis = 0; axis < outputs.length - 1; axis++) {
      Tensor along = series.derivative(axis);
      for (int output = 1; output < outputs.length; output++) {
        outputs[output].add(factor * box.slopes(axis)[output - 1], along);
      }
    }
    return outputs;
  }

  private int row(int valueRow, int output) {
    int parts = kernel.kernel().shape().parts();
    return (valueRow / parts * (kernel.rows() / kernel.rowsOf(0)) + output) * parts
        + valueRow % parts;
  }

  /**
   * The operators leave out this constant, which may dwarf them, and which only a net charge feels.
   */
  private void addSelfImages(double[][] charges, double[][] results) {
    for (int field = 0; field < charges.length && !boxes.pairs().isEmpty(); field++) {
      double net = Arrays.stream(charges[field]).sum();
      for (RealKernel.Term term : kernel.terms()) {
        if (term.column() == field % kernel.columns() && kernel.quantity(term.row()) == 0) {
          double[] result = results[field / kernel.columns() * kernel.rows() + term.row()];
          double constant = term.sign() * boxes.green().selfImages(term.plane()) * net;
          Arrays.setAll(result, slot -> result[slot] + constant);
        }
      }
    }
  }

  private BoxParts parts(ImageBox box) {
    return Objects.requireNonNull(parts.get(box));
  }

  /** For each box, the most terms that any of its operators has along each axis. */
  private Map<ImageBox, int[]> byBox(Function<LatticeOperator, int[]> terms) {
    Map<ImageBox, int[]> most = new LinkedHashMap<>();
    for (BoxPair pair : boxes.pairs()) {
      most.merge(pair.source(), terms.apply(pair.operator()), Tensor::covering);
      most.merge(pair.target(), terms.apply(pair.operator()), Tensor::covering);
    }
    return most;
  }
}
