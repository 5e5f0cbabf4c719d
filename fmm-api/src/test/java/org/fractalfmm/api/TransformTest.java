package org.fractalfmm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

final class TransformTest {
  @Test
  void anglesFollowGslib() {
    // The major axis points east, then 30 degrees below north-east.
    assertThat(Transform.anisotropy(90, 0.5).matrix())
        .containsExactly(new double[] {1, 0, 0, 2}, within(0.0));
    double flat = Math.sqrt(0.375);
    assertThat(Arrays.copyOf(Transform.anisotropy(45, -30, 20, 1, 1).matrix(), 3))
        .containsExactly(new double[] {flat, flat, -0.5}, within(1e-15));
    // Looking north, a rake of 90 degrees turns the minor axis from west to up.
    assertThat(Transform.anisotropy(0, 0, 90, 0.5, 0.1).matrix())
        .containsExactly(new double[] {0, 1, 0, 0, 0, 2, 10, 0, 0}, within(0.0));
  }

  @Test
  void whatIsNoTransformIsRefused() {
    Points plane = Points.interleaved(2, new double[] {10, 120});
    Map.<String, ThrowingCallable>of(
            "1, 4 or 9", () -> Transform.linear(1, 2, 3),
            "singular", () -> Transform.linear(0.1, 0.2, 0.3, 0.6),
            "not finite", () -> Transform.linear(Double.NaN),
            "ratios above 0", () -> Transform.anisotropy(30, 0),
            "the points have 2", () -> Transform.linear(2).apply(plane, plane),
            "longitude comes first", () -> Transform.geographic().apply(plane, plane))
        .forEach(
            (words, call) ->
                assertThatThrownBy(call)
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(words));
  }
}
