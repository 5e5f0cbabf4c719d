package org.fractalfmm.api.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fractalfmm.api.kernel.Shape;

/** The names of the columns of results, which files and Spark's tables share. */
public final class ResultColumns {
  private ResultColumns() {}

  /**
   * Names each double of one target's results: value, value_dx, value_dxx and so on, then value2
   * for the next component or right-hand side. An imaginary part follows its real part, and ends in
   * _im.
   *
   * @param shape the kernel's shape
   * @param rightHandSides the number of sets of charges
   * @param dimension the coordinates of a point
   * @param derivatives those that follow each value
   * @return the names, in the order of a plan's results
   */
  public static List<String> names(
      Shape shape, int rightHandSides, int dimension, Derivatives derivatives) {
    List<String> names = new ArrayList<>();
    for (int index = 1; index <= rightHandSides * shape.results(); index++) {
      String value = index == 1 ? "value" : "value" + index;
      for (int output = 0; output < derivatives.outputs(dimension); output++) {
        String axes =
            Arrays.stream(Derivatives.axes(dimension, output))
                .mapToObj(axis -> "xyz".substring(axis, axis + 1))
                .collect(Collectors.joining());
        addNumber(names, output == 0 ? value : value + "_d" + axes, shape);
      }
    }
    return names;
  }

  private static void addNumber(List<String> names, String name, Shape shape) {
    names.add(name);
    if (shape.complex()) {
      names.add(name + "_im");
    }
  }
}
