package org.fractalfmm.api.columns;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.kernel.Shape;

/** The names of the columns of results, which files and Spark's tables share. */
public final class ResultColumns {
  private ResultColumns() {}

  /**
   * Names each double of one target's results: value, value_dx and so on, then value2 for the next
   * component or right-hand side. An imaginary part follows its real part, and ends in _im.
   *
   * @param shape the kernel's shape
   * @param rightHandSides the number of sets of charges
   * @param dimension the coordinates of a point
   * @param gradient whether each value is followed by its derivatives
   * @return the names, in the order of a plan's results
   */
  public static List<String> names(
      Shape shape, int rightHandSides, int dimension, boolean gradient) {
    List<String> names = new ArrayList<>();
    for (int index = 1; index <= rightHandSides * shape.results(); index++) {
      String value = index == 1 ? "value" : "value" + index;
      addNumber(names, value, shape);
      for (int axis = 0; gradient && axis < dimension; axis++) {
        addNumber(names, value + "_d" + "xyz".charAt(axis), shape);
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
