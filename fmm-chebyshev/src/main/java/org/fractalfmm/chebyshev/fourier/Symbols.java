package org.fractalfmm.chebyshev.fourier;

import static org.fractalfmm.numerics.FrequencyProducts.FREQUENCIES;
import static org.fractalfmm.numerics.GridFft.GRIDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.GridFft;

/**
 * The spectrum of each entry of the kernel at each offset, sampled at the differences of nodes.
 *
 * <p>Offsets that are mirror images form a family, and are sampled in mirrored coordinates. Samples
 * of a family that turn out equal, up to sign, share a spectrum. In three dimensions that leaves 56
 * of 316 for most kernels, and assumes nothing about the others.
 */
final class Symbols {
  /** A sign times a spectrum of (real, imaginary) pairs, with the axes in a bit set reversed. */
  private record Symbol(double[] spectrum, int sign, int axes) {}

  private record SampledEntry(double[] values, double[] spectrum) {}

  private final PeriodicGrid grid;
  private final int[][] mirrored;
  private final Symbol[][] symbols;
  private final boolean[] vanishes;

  Symbols(PeriodicGrid grid, CellKernel kernel, int[][] offsets, Workers workers) {
    this.grid = grid;
    mirrored = new int[1 << grid.dimension()][];
    Arrays.setAll(mirrored, grid::mirroredFrequencies);
    symbols = new Symbol[kernel.rows() * kernel.columns()][offsets.length];
    List<List<Integer>> families = families(offsets);
    GridFft fft = grid.wholeFft();
    double[][] differences = grid.differences();
    workers.run(
        families.size(),
        () -> {
          FamilyTransformer sampler = new FamilyTransformer(kernel, differences, fft);
          return i -> sampler.run(families.get(i), offsets);
        });
    vanishes = new boolean[symbols.length];
    for (int entry = 0; entry < symbols.length; entry++) {
      vanishes[entry] =
          Arrays.stream(symbols[entry])
              .allMatch(symbol -> Arrays.stream(symbol.spectrum()).allMatch(x -> x == 0));
    }
  }

  private static List<List<Integer>> families(int[][] offsets) {
    Map<List<Integer>, List<Integer>> families = new LinkedHashMap<>();
    for (int i = 0; i < offsets.length; i++) {
      List<Integer> key = Arrays.stream(offsets[i]).map(Math::abs).boxed().toList();
      families.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
    }
    return List.copyOf(families.values());
  }

  long bytes() {
    return Arrays.stream(symbols)
            .flatMap(Arrays::stream)
            .map(Symbol::spectrum)
            .distinct()
            .mapToLong(spectrum -> spectrum.length)
            .sum()
        * Double.BYTES;
  }

  /** Whether an entry is zero at all offsets. */
  boolean vanishes(int entry) {
    return vanishes[entry];
  }

  /** Writes one block of a symbol, with the weights of the inverse transform in it. */
  void copyBlock(int entry, int offset, int block, double[] to, int at) {
    Symbol symbol = symbols[entry][offset];
    double[] spectrum = symbol.spectrum();
    int[] places = mirrored[symbol.axes()];
    double realSign = symbol.sign();
    double imaginarySign = grid.conjugates(symbol.axes()) ? -realSign : realSign;
    int first = block * FREQUENCIES;
    for (int f = 0, count = Math.min(FREQUENCIES, places.length - first); f < count; f++) {
      int place = 2 * places[first + f];
      to[at + f] = realSign * spectrum[place];
      to[at + f + FREQUENCIES] = imaginarySign * spectrum[place + 1];
    }
  }

  /** One thread's room for making the symbols of families. */
  private final class FamilyTransformer {
    private final CellKernel kernel;
    private final double[][] differences;
    private final double[][] displacements;
    private final double[][] entries;
    private final double[] weights;
    private final GridFft.Buffer buffer;
    private final List<SampledEntry> distinct = new ArrayList<>();

    FamilyTransformer(CellKernel kernel, double[][] differences, GridFft fft) {
      this.kernel = kernel;
      this.differences = differences;
      displacements = new double[differences.length][differences[0].length];
      entries = new double[symbols.length][differences[0].length];
      weights = new double[fft.frequencies()];
      Arrays.setAll(weights, fft::weight);
      buffer = fft.buffer();
    }

    void run(List<Integer> family, int[][] offsets) {
      distinct.clear();
      for (int offset : family) {
        int axes = evaluate(offsets[offset]);
        for (int entry = 0; entry < entries.length; entry++) {
          symbols[entry][offset] = symbol(entries[entry], axes);
        }
      }
      for (int first = 0; first < distinct.size(); first += GRIDS) {
        transform(distinct.subList(first, Math.min(first + GRIDS, distinct.size())));
      }
    }

    /** Fills the entries, and returns the axes that it mirrored. */
    private int evaluate(int[] offset) {
      int axes = 0;
      for (int axis = 0; axis < offset.length; axis++) {
        axes |= offset[axis] < 0 ? 1 << axis : 0;
        double direction = offset[axis] < 0 ? -1 : 1;
        for (int point = 0; point < differences[axis].length; point++) {
          displacements[axis][point] = 2 * offset[axis] + direction * differences[axis][point];
        }
      }
      kernel.evaluate(displacements, displacements[0].length, entries);
      return axes;
    }

    private Symbol symbol(double[] values, int axes) {
      for (SampledEntry known : distinct) {
        for (int sign = 1; sign >= -1; sign -= 2) {
          if (equal(values, sign, known.values())) {
            return new Symbol(known.spectrum(), sign, axes);
          }
        }
      }
      SampledEntry sample = new SampledEntry(values.clone(), new double[2 * weights.length]);
      distinct.add(sample);
      return new Symbol(sample.spectrum(), 1, axes);
    }

    private static boolean equal(double[] values, double sign, double[] others) {
      for (int i = 0; i < values.length; i++) {
        if (values[i] != sign * others[i]) {
          return false;
        }
      }
      return true;
    }

    private void transform(List<SampledEntry> samples) {
      for (int lane = 0; lane < GRIDS; lane++) {
        buffer.setGrid(lane, samples.get(lane % samples.size()).values(), 0);
      }
      buffer.forward();
      double[] data = buffer.data();
      for (int lane = 0; lane < samples.size(); lane++) {
        double[] spectrum = samples.get(lane).spectrum();
        for (int f = 0; f < weights.length; f++) {
          spectrum[2 * f] = weights[f] * data[f * GRIDS + lane];
          spectrum[2 * f + 1] = weights[f] * data[(weights.length + f) * GRIDS + lane];
        }
      }
    }
  }
}
