package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Numbers indices from 0, in the order in which it first meets them. */
final class Renumbering implements IntUnaryOperator {
  /** For each index, one more than its number; 0 until it is met. */
  private int[] numbers = {};

  private final IntStream.Builder met = IntStream.builder();
  private int count;

  @Override
  public int applyAsInt(int index) {
    if (index >= numbers.length) {
      numbers = Arrays.copyOf(numbers, index + index / 4 + 1);
    }
    if (numbers[index] == 0) {
      numbers[index] = ++count;
      met.add(index);
    }
    return numbers[index] - 1;
  }

  /** The index of each number. This ends the numbering. */
  int[] indices() {
    return met.build().toArray();
  }
}
