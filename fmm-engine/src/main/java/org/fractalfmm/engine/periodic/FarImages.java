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
  private final SeriesRows rows;
  private final RealKernel values;
  private final Workers workers;
  private final Map<ImageBox, BoxParts> parts = new LinkedHashMap<>();
  private final List<List<BoxPair>> byTarget;

  /** Takes the kernel with the rows of the results. */
  public FarImages(BoxPairs boxes, RealKernel kernel, Workers workers) {
    this.boxes = boxes;
    rows = new SeriesRows(kernel);
    values = rows.values();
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
    return rows.kernel();
  }

  /** The highest order of derivative that the charges weigh, as those of a transposed sum may. */
  public int orderAtSources() {
    return kernel().differentiated() ? 0 : rows.order();
  }

  SeriesRows rows() {
    return rows;
  }

  /** Adds the field at all targets: moments, the lattice's operators, and each box's series. */
  void add(double[][] charges, double[][] results) {
    Map<ImageBox, Tensor[]> moments = new HashMap<>();
    boxes
        .pairs()
        .forEach(
            pair ->
                moments.computeIfAbsent(
                    pair.source(),
                    box -> rows.plainMoments(box, parts(box).moments(charges, workers))));
    int fields = results.length / kernel().outputs();
    Tensor[][] locals = new Tensor[byTarget.size()][fields];
    workers.forEach(
        locals.length * fields,
        task -> {
          int field = task % fields;
          locals[task / fields][field] =
              local(
                  byTarget.get(task / fields),
                  moments,
                  field / values.rows(),
                  field % values.rows());
        });
    for (int group = 0; group < locals.length; group++) {
      ImageBox box = byTarget.get(group).get(0).target();
      parts(box).addValues(rows.withDerivatives(box, locals[group]), results, workers);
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

      List<Tensor[]> series =
          pair.operator().entries().stream().map(entry -> outputs(box, entry)).toList();
      Tensor[] ofSource =
          moments.computeIfAbsent(
              pair.source(),
              source ->
                  rows.plainMoments(
                      source,
                      new BoxParts(source, Objects.requireNonNull(terms.get(source)), null)
                          .moments(charges, workers)));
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
    for (int side = 0; side < moments.length / values.columns(); side++) {
      for (RealKernel.Term term : values.terms()) {
        Tensor[] outputs = series.get(term.plane());
        for (int output = 0; output < outputs.length; output++) {
          results[rows.result(side * values.rows() + term.row(), output)][target] +=
              term.sign() * outputs[output].dot(weights[side * values.columns() + term.column()]);
        }
      }
    }
  }

  /**
   * A series in (y - x) / 2 and its derivatives, which are half as large as those of one in y would
   * be.
   */
  private Tensor[] outputs(ImageBox box, Tensor entry) {
    Tensor[] outputs = new Tensor[kernel().outputs()];
    Arrays.setAll(
        outputs,
        output ->
            rows.derivative(
                box,
                entry,
                output,
                (series, axis) -> Tensor.zeros(series.sizes()).add(0.5, series.derivative(axis))));
    return outputs;
  }

  /** One box's series for one of the rows that hold values. */
  private Tensor local(
      List<BoxPair> group, Map<ImageBox, Tensor[]> moments, int side, int valueRow) {
    Tensor local = Tensor.zeros(parts(group.get(0).target()).orders);
    for (BoxPair pair : group) {
      for (RealKernel.Term term : values.terms()) {
        if (term.row() == valueRow) {
          Tensor ofSource =
              Objects.requireNonNull(moments.get(pair.source()))[
                  side * values.columns() + term.column()];
          pair.operator().addField(term.plane(), term.sign(), ofSource, local);
        }
      }
    }
    return local;
  }

  /**
   * The operators leave out this constant, which may dwarf them, and which only a net charge feels.
   */
  private void addSelfImages(double[][] charges, double[][] results) {
    int columns = kernel().columns();
    for (int side = 0; side < charges.length / columns && !boxes.pairs().isEmpty(); side++) {
      for (int column = 0; column < values.columns() && rows.plainColumn(column) >= 0; column++) {
        double net = Arrays.stream(charges[side * columns + rows.plainColumn(column)]).sum();
        for (RealKernel.Term term : values.terms()) {
          if (term.column() == column) {
            double[] result = results[rows.result(side * values.rows() + term.row(), 0)];
            double constant = term.sign() * boxes.green().selfImages(term.plane()) * net;
            Arrays.setAll(result, slot -> result[slot] + constant);
          }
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
