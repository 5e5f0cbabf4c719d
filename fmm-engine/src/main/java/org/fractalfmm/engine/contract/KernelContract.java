package org.fractalfmm.engine.contract;

import java.util.List;
import java.util.stream.Collectors;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.contract.Finding.Status;

/**
 * Tests all that a kernel declares against its scalar method, at distances from 0.001 to 10. In a
 * unit test, call {@code KernelContract.verify(new MyKernel())}. What the kernel throws passes
 * through.
 */
public final class KernelContract {
  private KernelContract() {}

  /**
   * Runs every check, or only the first if the kernel is not finite.
   *
   * @param kernel the kernel to test
   * @return one finding for each check that ran
   */
  public static List<Finding> check(Kernel kernel) {
    PairChecks pairs = new PairChecks(kernel);
    Finding finite = pairs.finite();
    if (finite.status() == Status.FAILED) {
      return List.of(finite);
    }
    return List.of(
        finite,
        pairs.parity(),
        pairs.homogeneity(),
        pairs.block(),
        pairs.approximate(),
        pairs.derivatives(),
        SumCheck.run(kernel));
  }

  /**
   * Runs every check, as an assertion for a unit test.
   *
   * @param kernel the kernel to test
   * @throws AssertionError that lists those that failed
   */
  public static void verify(Kernel kernel) {
    String failures =
        check(kernel).stream()
            .filter(finding -> finding.status() == Status.FAILED)
            .map(finding -> "\n  " + finding.check() + ": " + finding.detail())
            .collect(Collectors.joining());
    if (!failures.isEmpty()) {
      throw new AssertionError("the kernel breaks its contract:" + failures);
    }
  }
}
