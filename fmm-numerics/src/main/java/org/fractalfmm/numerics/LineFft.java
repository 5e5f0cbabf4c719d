package org.fractalfmm.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Stockham's mixed-radix FFT along one axis of arrays laid out as [real, imaginary][line][element]
 * [width]. A butterfly with its twiddle factors is a small matrix that multiplies whole rows, so
 * the back end's matrix product does the arithmetic, across the width. The transform is pruned:
 * inputs known to be zero are not read, and outputs that are not wanted are not computed.
 */
final class LineFft {
  /** Up to here one butterfly in registers is quicker than two passes through memory. */
  static final int LARGEST_RADIX = 13;

  /** The leading elements of a line that are stored, and whether they have imaginary parts. */
  record LineShape(int elements, boolean complex) {
    int parts() {
      return complex ? 2 : 1;
    }
  }

  /**
   * Takes {@code terms} runs of {@code span} elements, evenly spaced from {@code first}, to runs
   * that start at {@code outputs}.
   *
   * @param matrices for each part of the input, as [part of the output][output][term]
   */
  private record Butterfly(int first, int terms, int span, int[] outputs, double[][] matrices) {}

  private record Stage(LineShape in, LineShape out, int step, List<Butterfly> butterflies) {}

  private static final int[] MATRIX_ROWS = Matrix.starts(2 * LARGEST_RADIX, LARGEST_RADIX);

  private final Products products;
  private final int length;
  private final int sign;
  private final List<Stage> stages = new ArrayList<>();

  /** Output k is the sum over j of input j times exp(sign 2 pi i j k / length). */
  LineFft(Products products, int length, int sign, LineShape in, LineShape out) {
    this.products = products;
    this.length = length;
    this.sign = sign;
    LineShape whole = new LineShape(length, true);
    int done = 1;
    do {
      int radix = radix(length / done);
      stages.add(stage(done, radix, done == 1 ? in : whole, done * radix == length ? out : whole));
      done *= radix;
    } while (done < length);
  }

  /** Whether a length is a product of radices. */
  static boolean supports(int length) {
    int radix = radix(length);
    return radix == length || (radix > 1 && supports(length / radix));
  }

  private static int radix(int length) {
    int radix = LARGEST_RADIX;
    while (length % radix != 0) {
      radix--;
    }
    return radix;
  }

  /**
   * With s = done and m = length / (s radix), for j below m and q below s: y[q + s (radix j + r)]
   * is the sum over k of x[q + s (j + m k)] w^(s r (j + m k)), where w is the root of unity.
   */
  private Stage stage(int done, int radix, LineShape in, LineShape out) {
    int step = length / radix;
    List<Butterfly> butterflies = new ArrayList<>();
    // The wanted outputs may end within a run: its two ends then have a butterfly each.
    int[] cuts = {0, out.elements() % done, done};
    for (int start = 0; start < step; start += done) {
      for (int piece = 0; piece < 2; piece++) {
        int first = start + cuts[piece];
        int firstOutput = radix * start + cuts[piece];
        int terms = Math.min(radix, (in.elements() - first + step - 1) / step);
        int[] outputs = new int[Math.min(radix, (out.elements() - firstOutput + done - 1) / done)];
        Arrays.setAll(outputs, r -> firstOutput + r * done);
        int span = cuts[piece + 1] - cuts[piece];
        if (span > 0 && terms > 0 && outputs.length > 0) {
          double[][] matrices = matrices(start, step, terms, outputs.length);
          butterflies.add(new Butterfly(first, terms, span, outputs, matrices));
        }
      }
    }
    return new Stage(in, out, step, butterflies);
  }

  private double[][] matrices(int start, int step, int terms, int outputs) {
    double[][] matrices = new double[2][2 * outputs * LARGEST_RADIX];
    for (int r = 0; r < outputs; r++) {
      for (int k = 0; k < terms; k++) {
        double turns = Math.IEEEremainder(r * (start + k * step), length) / length;
        double cosine = StrictMath.cos(2 * Math.PI * turns);
        double sine = sign * StrictMath.sin(2 * Math.PI * turns);
        matrices[0][MATRIX_ROWS[r] + k] = cosine;
        matrices[0][MATRIX_ROWS[outputs + r] + k] = sine;
        matrices[1][MATRIX_ROWS[r] + k] = -sine;
        matrices[1][MATRIX_ROWS[outputs + r] + k] = cosine;
      }
    }
    return matrices;
  }

  /** Transforms the lines in {@code data}, and overwrites both arrays. Returns the result's. */
  double[] apply(int lines, int width, double[] data, double[] spare) {
    int[] rows = new int[MATRIX_ROWS.length];
    double[] from = data;
    double[] to = spare;
    for (Stage stage : stages) {
      Arrays.fill(to, 0, stage.out().parts() * lines * stage.out().elements() * width, 0);
      for (int line = 0; line < lines; line++) {
        for (Butterfly butterfly : stage.butterflies()) {
          multiply(stage, butterfly, line, lines, width, from, to, rows);
        }
      }
      double[] result = to;
      to = from;
      from = result;
    }
    return from;
  }

  private void multiply(
      Stage stage,
      Butterfly butterfly,
      int line,
      int lines,
      int width,
      double[] from,
      double[] to,
      int[] rows) {
    int count = 0;
    for (int part = 0; part < stage.out().parts(); part++) {
      for (int output : butterfly.outputs()) {
        rows[count++] = ((part * lines + line) * stage.out().elements() + output) * width;
      }
    }
    for (int part = 0; part < stage.in().parts(); part++) {
      products.multiplyAdd(
          count,
          butterfly.terms(),
          butterfly.span() * width,
          butterfly.matrices()[part],
          MATRIX_ROWS,
          from,
          ((part * lines + line) * stage.in().elements() + butterfly.first()) * width,
          stage.step() * width,
          to,
          rows);
    }
  }
}
