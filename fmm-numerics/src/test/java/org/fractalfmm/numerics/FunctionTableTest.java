package org.fractalfmm.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FunctionTableTest {
  private final double[] x = new Random(1).doubles(5000, -70, 2).map(Math::exp).toArray();

  private double worstError(DoubleUnaryOperator function, FunctionTable table) {
    double[] out = new double[x.length];
    table.evaluate(x.length, x, out);
    return IntStream.range(0, x.length)
        .filter(i -> out[i] != function.applyAsDouble(x[i]))
        .mapToDouble(i -> Math.abs(out[i] / function.applyAsDouble(x[i]) - 1))
        .max()
        .orElse(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-10, 1e-15})
  void holdsItsErrorOnSmoothSteepAndBrokenFunctions(double error) {
    List<DoubleUnaryOperator> functions =
        List.of(
            s -> 1 / Math.sqrt(s),
            s -> Math.exp(-100 * s),
            s -> 1 + Math.abs(s - 0.3),
            s -> s < 0.1 ? 2 : 1);
    for (DoubleUnaryOperator function : functions) {
      assertThat(worstError(function, new FunctionTable(function, 0x1p-70, 4, error)))
          .isLessThan(3 * error);
    }
  }

  @Test
  void aSmoothFunctionIsCalledOnlyOutsideTheTable() {
    AtomicInteger calls = new AtomicInteger();
    FunctionTable table =
        new FunctionTable(
            s -> {
              calls.incrementAndGet();
              return Math.sqrt(s);
            },
            0x1p-70,
            4,
            1e-10);
    calls.set(0);
    table.evaluate(4, new double[] {1e-40, 1e-9, 3, 100}, new double[4]);
    assertThat(calls).hasValue(2);
  }
}
