package org.fractalfmm.numerics;

final class ScalarFunctions implements Functions {
  @Override
  public void inverseRoots(int count, double[] x, double scale, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = scale / Math.sqrt(x[i]);
    }
  }

  @Override
  public void roughInverseRoots(int count, double[] x, double scale, double[] out) {
    inverseRoots(count, x, scale, out);
  }

  @Override
  public void exponentials(int count, double[] x, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.exp(x[i]);
    }
  }

  @Override
  public void logarithms(int count, double[] x, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = Math.log(x[i]);
    }
  }

  @Override
  public void cosinesAndSines(int count, double[] x, double[] cosines, double[] sines) {
    for (int i = 0; i < count; i++) {
      double angle = x[i];
      cosines[i] = Math.cos(angle);
      sines[i] = Math.sin(angle);
    }
  }
}
