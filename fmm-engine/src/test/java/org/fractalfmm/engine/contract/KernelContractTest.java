package org.fractalfmm.engine.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.contract.Finding.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class KernelContractTest {
  /** 1 / r, with a fault in what one check tests. */
  private record Faulty(String fault, double blockError) implements RadialKernel {
    @Override
    public double value(double r) {
      return fault.equals("finite") && r > 5 ? Double.NaN : 1 / r;
    }

    @Override
    public double derivative(double r) {
      return (fault.equals("derivatives") ? -1.00001 : -1) / (r * r);
    }

    @Override
    public boolean profile(int count, double[] squares, double[] values) {
      for (int i = 0; i < count; i++) {
        values[i] = (1 + blockError) / Math.sqrt(squares[i]);
      }
      return true;
    }

    @Override
    public Parity parity() {
      return fault.equals("parity") ? Parity.ODD : Parity.EVEN;
    }

    @Override
    public OptionalDouble homogeneity() {
      return OptionalDouble.of(fault.equals("homogeneity") ? -2 : -1);
    }

    @Override
    public RadialKernel approximate(double error) {
      return fault.equals("approximate") ? new Faulty(fault, 2 * error) : this;
    }
  }

  static Stream<String> builtIns() {
    return Plugins.builtIn().providers(KernelProvider.class).stream().map(KernelProvider::name);
  }

  @ParameterizedTest
  @MethodSource("builtIns")
  void everyBuiltInPassesWithAFarField(String name) {
    assertThat(KernelContract.check(Plugins.builtIn().kernel(name)))
        .hasSize(7)
        .noneMatch(finding -> finding.status() == Status.FAILED)
        .anyMatch(finding -> finding.detail().contains("through all eight operators"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"finite", "parity", "homogeneity", "block", "approximate", "derivatives"})
  void eachFaultFailsItsOwnCheck(String fault) {
    assertThat(KernelContract.check(new Faulty(fault, fault.equals("block") ? 1e-8 : 0)))
        .filteredOn(finding -> finding.status() == Status.FAILED && !finding.check().equals("fmm"))
        .extracting(Finding::check)
        .containsExactly(fault);
  }

  @Test
  void aKernelThatDriftsFailsTheSum() {
    AtomicLong calls = new AtomicLong();
    RadialKernel drifting = r -> 1 + (calls.incrementAndGet() >> 18);
    assertThatThrownBy(() -> KernelContract.verify(drifting))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("fmm: error");
  }
}
