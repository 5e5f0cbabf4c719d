package org.fractalfmm.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.columns.Derivatives;

/**
 * Numbers at each point of a VTK file. Two components are padded to three, since VTK's vectors have
 * three.
 */
record PointArray(String name, int components, Values values) {
  /** Gives one component of one point. */
  interface Values {
    double at(int point, int component);
  }

  static PointArray vector(String name, int axes, Values values) {
    return new PointArray(name, 3, (point, axis) -> axis < axes ? values.at(point, axis) : 0);
  }

  static PointArray of(String name, int components, Values values) {
    return components == 2 ? vector(name, 2, values) : new PointArray(name, components, values);
  }

  /** All the arrays of some results. */
  static List<PointArray> of(ResultTable table) {
    List<PointArray> arrays = new ArrayList<>();
    for (int side = 0; side < table.results().size(); side++) {
      for (int part = 0; part < table.shape().parts(); part++) {
        arrays.addAll(arraysOf(table, side, part));
      }
    }
    double[] variances = table.variances();
    if (variances != null) {
      arrays.add(new PointArray("variance", 1, (point, component) -> variances[point]));
    }
    return arrays;
  }

  /**
   * The real or imaginary part of one right-hand side: its value, then each gradient and Hessian.
   */
  private static List<PointArray> arraysOf(ResultTable table, int side, int part) {
    double[] result = table.results().get(side);
    int stride = table.stride();
    int components = table.shape().results();
    int step = stride / components;
    int parts = table.shape().parts();
    String name = side == 0 ? "value" : "value" + (side + 1);
    String ending = part == 0 ? "" : "_im";
    List<PointArray> arrays = new ArrayList<>();
    arrays.add(
        PointArray.of(name + ending, components, (i, c) -> result[i * stride + c * step + part]));
    for (int component = 0;
        table.derivatives() != Derivatives.NONE && component < components;
        component++) {
      int first = component * step + parts + part;
      String owner = name + (components == 1 ? "" : "_" + (component + 1));
      arrays.add(
          PointArray.vector(
              owner + "_gradient" + ending,
              table.points().dimension(),
              (i, axis) -> result[i * stride + first + axis * parts]));
      if (table.derivatives() == Derivatives.HESSIAN) {
        int[] outputs = tensorOutputs(table.points().dimension());
        arrays.add(
            new PointArray(
                owner + "_hessian" + ending,
                outputs.length,
                (i, c) ->
                    outputs[c] < 0 ? 0 : result[i * stride + first + (outputs[c] - 1) * parts]));
      }
    }
    return arrays;
  }

  /**
   * The output for each component of VTK's symmetric tensors, whose order is xx, yy, zz, xy, yz,
   * xz; -1 for one that the points lack.
   */
  private static int[] tensorOutputs(int dimension) {
    List<Integer> inSpace =
        IntStream.range(0, Derivatives.HESSIAN.outputs(dimension))
            .mapToObj(output -> Derivatives.inSpace(dimension, output))
            .toList();
    return IntStream.of(4, 5, 6, 7, 9, 8).map(inSpace::indexOf).toArray();
  }
}
