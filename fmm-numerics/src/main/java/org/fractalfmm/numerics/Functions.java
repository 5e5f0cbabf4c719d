package org.fractalfmm.numerics;

/**
 * Elementary functions of the first {@code count} elements of an array. The output may be the
 * input. Results repeat bit for bit, before and after JIT compilation.
 */
public interface Functions {
  /** The relative error of {@link #roughInverseRoots}. */
  double ROUGH = 8e-7;

  /**
   * The elements that each function takes one at a time, in about 0.05 s, before it turns to
   * vectors. A vector loop costs a cold JVM 0.2 to 0.4 s.
   */
  int LANE_BY_LANE = 10_000_000;

  /** scale / sqrt(x), to within 3 ulps, for x from 1e-290 to 1e290. */
  void inverseRoots(int count, double[] x, double scale, double[] out);

  /** As {@link #inverseRoots}, but faster and only to within {@link #ROUGH}. */
  void roughInverseRoots(int count, double[] x, double scale, double[] out);

  /** exp(x), to within 2 ulps, for x up to 709; results below 1e-307 may be 0. */
  void exponentials(int count, double[] x, double[] out);

  /** ln(x), to within 3 ulps, for positive normal x. */
  void logarithms(int count, double[] x, double[] out);

  /** cos(x) and sin(x), to within 1e-15 absolute, for |x| up to 1e12. */
  void cosinesAndSines(int count, double[] x, double[] cosines, double[] sines);
}
