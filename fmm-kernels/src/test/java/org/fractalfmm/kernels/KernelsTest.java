package org.fractalfmm.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class KernelsTest {
  /** Block forms may flush exp(-708) to 0, which 1 / r^2 can then magnify by 1e120. */
  private static final double NEGLIGIBLE = 1e-180;

  static Stream<String> ordinary() {
    return Stream.concat(
        Kernels.PROVIDERS.stream().map(KernelProvider::name),
        Stream.of(
            "gravity:softening=0.4",
            "yukawa:kappa=0",
            "yukawa:kappa=2",
            "helmholtz:k=0",
            "helmholtz:k=0,damping=2",
            "helmholtz:k=3,damping=0.5",
            "helmholtz:k=-3,damping=0.5",
            "kelvin:shear=2,poisson=0.5",
            "kelvin:poisson=-0.99",
            "gaussian:length=0.5",
            "matern:length=0.5,nu=0.5",
            "matern:length=2,nu=2.5",
            "multiquadric:c=0",
            "inverse-multiquadric:c=0",
            "inverse-quadratic:c=0"));
  }

  static Stream<String> ordinaryAndExtreme() {
    Stream<String> ends =
        Stream.of(
                "gravity:softening=",
                "yukawa:kappa=",
                "helmholtz:k=",
                "helmholtz:damping=",
                "stokeslet:viscosity=",
                "kelvin:shear=",
                "gaussian:length=",
                "matern:nu=0.5,length=",
                "matern:nu=1.5,length=",
                "matern:nu=2.5,length=",
                "multiquadric:c=",
                "inverse-multiquadric:c=",
                "inverse-quadratic:c=",
                "spherical:range=",
                "wendland:range=")
            .flatMap(start -> Stream.of(start + "1e-60", start + "1e60"));
    return Stream.concat(
        Stream.concat(ordinary(), ends),
        Stream.of("gravity:softening=1e-200", "multiquadric:c=1e-200", "yukawa:kappa=1e-200"));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/one-pair.csv", delimiter = '|')
  void onePairMatchesTheFormula(String spec, String entries) {
    double[] expected =
        Arrays.stream(entries.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    assertClose(Kernels.value(Kernels.of(spec), 0.2, -0.3, 0.6), expected, 2e-15);
  }

  @ParameterizedTest
  @MethodSource("ordinaryAndExtreme")
  void blocksMatchTheScalarMethods(String spec) {
    // An exponent of 700 magnifies a few ulps of r to 5e-13.
    assertBlocksMatch(Kernels.of(spec), Kernels.of(spec), 1e-12);
  }

  @ParameterizedTest
  @MethodSource("ordinary")
  void approximationsKeepToTheirError(String spec) {
    Kernel kernel = Kernels.of(spec);
    for (double error : new double[] {1e-7, 8e-7, 2.5e-6, 1.3e-5}) {
      assertBlocksMatch(kernel.approximate(error), kernel, error);
    }
  }

  @ParameterizedTest
  @MethodSource("ordinary")
  void gradientMatchesDifferences(String spec) {
    Kernel kernel = Kernels.of(spec);
    int entries = kernel.shape().entries();
    double step = 1e-6;
    for (double[] d : displacements(20, -1, 0.5)) {
      double[] differences = new double[3 * entries];
      for (int axis = 0; axis < 3; axis++) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] moved = d.clone();
          moved[axis] += sign * step;
          double[] value = Kernels.value(kernel, moved);
          for (int e = 0; e < entries; e++) {
            differences[axis * entries + e] += sign * value[e] / (2 * step);
          }
        }
      }
      assertClose(Kernels.gradient(kernel, d), differences, 1e-7);
    }
  }

  @ParameterizedTest
  @MethodSource("ordinary")
  void parityAndHomogeneityAreDeclaredWhereTheyHold(String spec) {
    Kernel kernel = Kernels.of(spec);
    double[] value = Kernels.value(kernel, 0.2, -0.3, 0.6);
    assertThat(kernel.parity()).isNotEqualTo(Parity.NONE);
    double sign = kernel.parity() == Parity.ODD ? -1 : 1;
    assertClose(Kernels.value(kernel, -0.2, 0.3, -0.6), times(sign, value), 0);
    double[] doubled = Kernels.value(kernel, 0.4, -0.6, 1.2);
    double degree = Math.log(sum(doubled) / sum(value)) / Math.log(2);
    if (Math.abs(degree - Math.rint(degree)) < 1e-12) {
      assertThat(kernel.homogeneity()).hasValue(Math.rint(degree));
      assertClose(doubled, times(Math.pow(2, Math.rint(degree)), value), 1e-15);
    } else {
      assertThat(kernel.homogeneity()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gravity:softening=0.5, -2",
    "gaussian, 1",
    "matern:nu=0.5, 1",
    "matern:nu=1.5, 1",
    "matern:nu=2.5, 1",
    "multiquadric:c=2, 2",
    "multiquadric:c=0, 0",
    "inverse-multiquadric:c=2, 0.5",
    "inverse-quadratic:c=2, 0.25",
    "spherical, 1",
    "wendland, 1",
    "quintic, 0",
    "linear, 0",
    "cubic, 0",
    "thin-plate, 0"
  })
  void finiteAtZeroDistance(String spec, double expected) {
    assertThat(Kernels.value(Kernels.of(spec), 0, 0, 0)).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "laplace",
        "coulomb",
        "gravity",
        "laplace2d",
        "yukawa",
        "yukawa:kappa=0",
        "helmholtz",
        "helmholtz:k=0",
        "dipole",
        "biot-savart",
        "stokeslet",
        "kelvin",
        "inverse-multiquadric:c=0"
      })
  void singularAtZeroDistance(String spec) {
    assertThat(Arrays.stream(Kernels.value(Kernels.of(spec), 0, 0, 0)))
        .anyMatch(entry -> !Double.isFinite(entry));
  }

  @ParameterizedTest
  @MethodSource("ordinaryAndExtreme")
  void scalarMethodsNeverGiveNaN(String spec) {
    Kernel kernel = Kernels.of(spec);
    for (int exponent = -300; exponent <= 300; exponent += 10) {
      double r = Math.pow(10, exponent);
      assertThat(Arrays.stream(Kernels.value(kernel, r, 0, 0))).noneMatch(x -> x.isNaN());
      double[] derivatives =
          kernel instanceof RadialKernel radial
              ? new double[] {radial.derivative(r)}
              : Kernels.gradient(kernel, r, 0, 0);
      assertThat(Arrays.stream(derivatives)).noneMatch(x -> x.isNaN());
    }
  }

  /** The first entry and its derivative along x at d = (r, 0, 0), where each is a double. */
  @ParameterizedTest
  @CsvSource({
    "stokeslet, 1e-300, 7.957747154594767e298,",
    "stokeslet, 1e300, 7.957747154594767e-302, 0",
    "dipole, 1e-150, 7.957747154594767e298,",
    "dipole, 1e100, 7.957747154594767e-202, -1.5915494309189534e-301",
    "helmholtz, 1e-150, 7.957747154594767e148, -7.957747154594767e298",
    "yukawa:kappa=1e60, 8e-58, 3.6485023169563065e-292,",
    "gaussian:length=1e-60, 4e-59, 0, -1.467149833671075e-286",
    "matern:nu=2.5, 1e300, 0, 0",
    "multiquadric, 1e300, 1e300, 1",
    "gravity:softening=1e-200, 1e-300, -1e200, 1e300",
    "cubic, 1e100, 1e300, 3e200",
    "thin-plate, 1e150, 3.4538776394910684e302, 6.917755278982137e152",
    "laplace2d, 1e-300, 109.9403398319141, -1.5915494309189534e299"
  })
  void scalarMethodsHoldAtExtremeDistances(String spec, double r, double value, Double derivative) {
    Kernel kernel = Kernels.of(spec);
    assertThat(Kernels.value(kernel, r, 0, 0)[0]).isCloseTo(value, withinPercentage(1e-10));
    if (derivative != null) {
      assertThat(Kernels.gradient(kernel, r, 0, 0)[0] + 0.0)
          .isCloseTo(derivative, withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian:length=0",
        "gaussian:length=1e-200",
        "matern:length=1e200",
        "matern:nu=1",
        "gravity:softening=-1",
        "yukawa:kappa=1e200",
        "helmholtz:k=-1e200",
        "helmholtz:damping=-1",
        "stokeslet:viscosity=0",
        "kelvin:shear=0",
        "kelvin:poisson=0.51",
        "kelvin:poisson=-1",
        "multiquadric:c=1e200",
        "inverse-multiquadric:c=-1"
      })
  void parametersOutOfRangeAreRefused(String spec) {
    assertThatThrownBy(() -> Kernels.of(spec))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(spec.replaceAll(".*:|=.*", "") + " is");
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 1e14})
  void aNegativeWavenumberGivesTheConjugate(double k) {
    double[] wave = new double[2];
    Kernels.of("helmholtz:damping=0.5,k=" + k).value(0.75, 0, 0, wave);
    double[][] block = new double[2][1];
    Kernels.of("helmholtz:damping=0.5,k=" + -k)
        .values(1, new double[] {0.75}, new double[1], new double[1], block);
    assertThat(block[0][0]).isCloseTo(wave[0], withinPercentage(1e-10));
    assertThat(block[1][0]).isCloseTo(-wave[1], withinPercentage(1e-10));
  }

  /** The counts leave a tail after the last whole vector, and one exceeds the usual scratch. */
  private static void assertBlocksMatch(Kernel fast, Kernel exact, double error) {
    for (double[][] pairs :
        new double[][][] {displacements(1031, -60, 60), displacements(67, -2, 2)}) {
      double[][] values = Kernels.block(fast, pairs, false);
      double[][] both = Kernels.block(fast, pairs, true);
      for (int i = 0; i < pairs.length; i++) {
        double[] value = Kernels.value(exact, pairs[i]);
        assertClose(values[i], value, error);
        assertClose(Arrays.copyOf(both[i], value.length), value, error);
        assertClose(
            Arrays.copyOfRange(both[i], value.length, both[i].length),
            Kernels.gradient(exact, pairs[i]),
            error);
      }
    }
  }

  /** Random directions, with lengths between two powers of ten. */
  private static double[][] displacements(int count, double from, double to) {
    Random random = new Random(count);
    double[][] pairs = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] direction = random.doubles(3, -1, 1).toArray();
      pairs[i] = times(Math.pow(10, random.nextDouble(from, to)) / norm(direction), direction);
    }
    return pairs;
  }

  private static void assertClose(double[] actual, double[] expected, double error) {
    double[] difference = new double[actual.length];
    Arrays.setAll(difference, e -> actual[e] - expected[e]);
    assertThat(
            actual.length == expected.length
                && norm(difference) <= error * norm(expected) + NEGLIGIBLE)
        .withFailMessage(
            () -> Arrays.toString(actual) + " is not " + Arrays.toString(expected) + " to " + error)
        .isTrue();
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(x -> factor * x).toArray();
  }

  /** Unlike the 2-norm, this sum of magnitudes changes with the phase of a complex value. */
  private static double sum(double[] values) {
    return Arrays.stream(values).map(Math::abs).sum();
  }

  private static double norm(double[] values) {
    return Arrays.stream(values).reduce(0, Math::hypot);
  }
}
