package org.fractalfmm.numerics;

/**
 * The discrete Fourier transform of real grids of edge^d values, x varying fastest, padded with
 * zeros to length^d. Of the last axis only the frequencies up to length / 2 are kept, as the others
 * are their conjugates. It transforms {@link #GRIDS} grids at once, one in each vector lane.
 */
public final class GridFft {
  public static final int GRIDS = Backend.PAD;

  private final int dimension;
  private final int edge;
  private final int length;
  private final LineFft[] forward;
  private final LineFft[] backward;

  /**
   * Plans the transforms.
   *
   * @param edge the values along each axis of a grid
   * @param length the period, from {@link #lengthFor}; not below the edge
   */
  public GridFft(Backend backend, int dimension, int edge, int length) {
    if (edge < 1 || length < edge || !LineFft.supports(length)) {
      throw new IllegalArgumentException("no FFT of length " + length + " for an edge of " + edge);
    }
    this.dimension = dimension;
    this.edge = edge;
    this.length = length;
    forward = new LineFft[dimension];
    backward = new LineFft[dimension];
    for (int pass = 0; pass < dimension; pass++) {
      LineFft.LineShape space = new LineFft.LineShape(edge, pass > 0);
      LineFft.LineShape frequency = new LineFft.LineShape(pass > 0 ? length : length / 2 + 1, true);
      forward[pass] = new LineFft(backend.products(), length, -1, space, frequency);
      backward[pass] = new LineFft(backend.products(), length, 1, frequency, space);
    }
  }

  /** The shortest length on offer that is not below the given one. */
  public static int lengthFor(int least) {
    return LineFft.supports(least) ? least : lengthFor(least + 1);
  }

  /** The number of frequencies that are kept. */
  public int frequencies() {
    return lines(dimension);
  }

  /**
   * What turns {@link Buffer#backward} into the inverse: 1 / length^d, twice over for a frequency
   * that also stands for its conjugate.
   */
  public double weight(int frequency) {
    int last = frequency / power(length, dimension - 1);
    return (2 * last % length == 0 ? 1.0 : 2.0) / power(length, dimension);
  }

  /** Room for one thread's transforms. */
  public Buffer buffer() {
    return new Buffer();
  }

  private int lines(int pass) {
    return pass == 0 ? 1 : (length / 2 + 1) * power(length, pass - 1);
  }

  private static int power(int base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }

  /** Grids as [node][grid], or their spectra as [real, imaginary][frequency][grid]. */
  public final class Buffer {
    private final int size = 2 * GRIDS * Math.max(frequencies(), longestFirstPass());
    private double[] data = new double[size];
    private double[] spare = new double[size];

    private Buffer() {}

    private int longestFirstPass() {
      return length * power(edge, dimension - 1);
    }

    /** The array to fill before a transform and to read after it. A transform may replace it. */
    public double[] data() {
      return data;
    }

    /** Copies a grid into a lane. */
    public void setGrid(int lane, double[] values, int at) {
      for (int node = 0, nodes = power(edge, dimension); node < nodes; node++) {
        data[node * GRIDS + lane] = values[at + node];
      }
    }

    /** Adds the grid in a lane to an array. */
    public void addGrid(int lane, double[] values, int at) {
      for (int node = 0, nodes = power(edge, dimension); node < nodes; node++) {
        values[at + node] += data[node * GRIDS + lane];
      }
    }

    /** From grids to spectra, with exp(-2 pi i j k / length). Lanes do not affect each other. */
    public void forward() {
      for (int pass = 0; pass < dimension; pass++) {
        apply(forward[pass], pass);
      }
    }

    /** From spectra to grids: the real part of the plain sum over the kept frequencies. */
    public void backward() {
      for (int pass = dimension - 1; pass >= 0; pass--) {
        apply(backward[pass], pass);
      }
    }

    private void apply(LineFft fft, int pass) {
      double[] result =
          fft.apply(lines(pass), GRIDS * power(edge, dimension - 1 - pass), data, spare);
      spare = result == data ? spare : data;
      data = result;
    }
  }
}
