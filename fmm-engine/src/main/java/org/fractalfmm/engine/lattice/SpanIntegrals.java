package org.fractalfmm.engine.lattice;

import static org.fractalfmm.engine.cell.Triples.length;
import static org.fractalfmm.engine.cell.Triples.plus;
import static org.fractalfmm.engine.cell.Triples.times;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.runtime.Interrupts;

/**
 * Integrals of a kernel over the line, plane or space that the lattice spans, per cell. They stand
 * for the images beyond the last window. Each goes ring by ring, so what cancels around a ring has
 * its principal value.
 */
final class SpanIntegrals {
  private static final GaussIntegratorFactory RULES = new GaussIntegratorFactory();

  /** Enough for the last digit across a window's width, or an octave of a power. */
  private static final GaussIntegrator PANEL = RULES.legendre(12);

  /**
   * Few, as rounding grows towards infinity. There the integrand is a series in (offset /
   * distance)^2.
   */
  private static final GaussIntegrator TO_INFINITY = RULES.legendre(5);

  /**
   * That rule begins at this many offsets, and as many times the distance at which the kernel
   * settles.
   */
  private static final double FAR = 8;

  /** A ring's sum below this share of its terms has cancelled by symmetry. */
  private static final double CANCELLED = 1e-13;

  // Around a ring, from 8 directions, which serve the tensors of elasticity, up to 256.
  private static final int LEAST_DIRECTIONS = 8;
  private static final int MOST_REFINEMENT = 32;

  /** The most panels in an octave: enough for a wave that lasts a thousand wavelengths. */
  private static final int MOST_PARTS = 2048;

  private final RealKernel kernel;
  private final FarDecay decay;
  private final Window window;
  private final double allowed;
  private final int periods;

  private final List<double[]> directions = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  /** The integrals with as many directions as the kernel's shape needs, times a factor. */
  static SpanIntegrals of(
      RealKernel kernel,
      ReducedCell cell,
      FarDecay decay,
      Window window,
      int factor,
      double allowed) {
    IntFunction<SpanIntegrals> refined =
        refinement -> new SpanIntegrals(kernel, cell, decay, window, refinement, allowed);
    int refinement = 1;
    while (refinement < MOST_REFINEMENT
        && !refined.apply(refinement).agreesWith(refined.apply(2 * refinement))) {
      refinement *= 2;
    }
    return refined.apply(factor * refinement);
  }

  private boolean agreesWith(SpanIntegrals finer) {
    PairEvaluator pairs = new PairEvaluator(kernel);
    return DoubleStream.of(window.start(), window.end())
        .allMatch(
            rho -> {
              double[] exact = finer.ring(pairs, new double[3], rho, rho);
              double[] difference = addScaled(ring(pairs, new double[3], rho, rho), -1, exact);
              return Norms.largest(difference, 0, 1)
                  <= allowed + CANCELLED * Norms.largest(exact, 0, 1);
            });
  }

  private SpanIntegrals(
      RealKernel kernel,
      ReducedCell cell,
      FarDecay decay,
      Window window,
      int refinement,
      double allowed) {
    this.kernel = kernel;
    this.decay = decay;
    this.window = window;

    this.allowed = allowed;
    periods = cell.periods();
    List<double[]> span = cell.span(periods);
    int around = periods == 1 ? 2 : LEAST_DIRECTIONS * refinement;
    GaussIntegrator heights = RULES.legendre(periods == 3 ? around / 2 : 1);
    double measure =
        (periods == 1 ? 1 : periods == 2 ? Math.PI : 2 * Math.PI) / around / cell.volume(periods);
    for (int ring = 0; ring < heights.getNumberOfPoints(); ring++) {
      double z = heights.getPoint(ring);
      for (int step = 0; step < around; step++) {
        double angle = 2 * Math.PI * step / around;
        double[] flat =
            plus(
                times(StrictMath.cos(angle), span.get(0)),
                periods == 1 ? 0 : StrictMath.sin(angle),
                span.get(Math.min(1, periods - 1)));
        directions.add(plus(times(Math.sqrt(1 - z * z), flat), z, span.get(periods - 1)));
        weights.add(measure * heights.getWeight(ring));
      }
    }
  }

  /** The integral of K (1 - w) through the origin; NaN for an entry where it diverges. */
  double[] outside() {
    PairEvaluator pairs = new PairEvaluator(kernel);
    double[] total = acrossWindow(rho -> beyond(pairs, new double[3], rho), 0);
    return withOctaves(total, rho -> ring(pairs, new double[3], rho, 1), window.end(), 2);
  }

  /** The integral of K w, likewise. */
  double[] inside() {
    PairEvaluator pairs = new PairEvaluator(kernel);
    DoubleFunction<double[]> weighted = rho -> ring(pairs, new double[3], rho, window.at(rho));
    return withOctaves(acrossWindow(weighted, window.start()), weighted, window.start(), 0.5);
  }

  /**
   * What {@link #outside} gains at an offset from the span, which converges also where that does
   * not.
   */
  double[] gainAt(double[] offset) {
    PairEvaluator pairs = new PairEvaluator(kernel);
    DoubleFunction<double[]> gain =
        rho -> addScaled(beyond(pairs, offset, rho), -1, beyond(pairs, new double[3], rho));
    double[] total = acrossWindow(gain, 0);
    double least = FAR * Math.max(length(offset), decay.settledFrom());
    double from = window.end();
    for (int octave = 0;
        from < least || (octave < FarDecay.OCTAVES && roundsLittle(pairs, from));
        octave++, from *= 2) {
      addScaled(total, 1, integral(gain, from, 2 * from));
    }
    for (int node = 0; node < TO_INFINITY.getNumberOfPoints(); node++) {
      double t = (1 + TO_INFINITY.getPoint(node)) / 2;
      addScaled(total, TO_INFINITY.getWeight(node) / 2 * from / (t * t), gain.apply(from / t));
    }
    return total;
  }

  /** Whether another octave's difference would still be far more exact than is needed. */
  private boolean roundsLittle(PairEvaluator pairs, double rho) {
    return !decay.hasEndedAt(rho)
        && 0x1p-40 * rho * Norms.largest(ring(pairs, new double[3], rho, 1), 0, 1) < allowed;
  }

  private double[] acrossWindow(DoubleFunction<double[]> integrand, double from) {
    double[] total = new double[kernel.planes()];
    int panels = (int) Math.ceil((window.end() - from) / window.width());
    double step = (window.end() - from) / panels;
    for (int panel = 0; panel < panels; panel++) {
      addScaled(total, 1, integral(integrand, from + panel * step, from + (panel + 1) * step));
    }
    return total;
  }

  /**
   * Adds the integral from a radius to infinity or to 0. Beyond the last octave, it is a geometric
   * series.
   */
  private double[] withOctaves(
      double[] total, DoubleFunction<double[]> integrand, double from, double factor) {
    double[] before = {};
    double[] last = {};
    double edge = from;
    for (int octave = 0; octave < FarDecay.OCTAVES; octave++, edge *= factor) {
      before = last;
      last =
          edge > from && decay.hasEndedAt(edge)
              ? new double[total.length]
              : integral(integrand, Math.min(edge, edge * factor), Math.max(edge, edge * factor));
      addScaled(total, 1, last);
    }
    for (int entry = 0; entry < total.length; entry++) {
      double ratio = last[entry] == 0 ? 0 : last[entry] / before[entry];
      total[entry] +=
          Math.abs(ratio) < 1 - FarDecay.ALIKE / 2 ? last[entry] * ratio / (1 - ratio) : Double.NaN;
    }
    return total;
  }

  private double[] integral(DoubleFunction<double[]> integrand, double from, double to) {
    Interrupts.check();
    double[] total = new double[kernel.planes()];
    int parts = partsFor(from, to);
    double half = (to - from) / parts / 2;
    for (int part = 0; part < parts; part++) {
      for (int node = 0; node < PANEL.getNumberOfPoints(); node++) {
        addScaled(
            total,
            half * PANEL.getWeight(node),
            integrand.apply(from + half * (2 * part + 1 + PANEL.getPoint(node))));
      }
    }
    return total;
  }

  /** The panels that resolve a kernel's waves between two radii, as judged along one direction. */
  private int partsFor(double from, double to) {
    int parts = 1;
    while (parts < MOST_PARTS
        && from > 0
        && from < decay.settledFrom()
        && !resolves(from, (to - from) / parts, parts)) {
      parts *= 2;
    }
    return parts;
  }

  /** Whether the first of some panels agrees with its two halves. */
  private boolean resolves(double from, double length, int parts) {
    PairEvaluator pairs = new PairEvaluator(kernel);
    double[] difference = new double[kernel.planes()];
    double magnitude = 0;
    for (double[] panel : new double[][] {{0, 1, 1}, {0, 0.5, -1}, {0.5, 0.5, -1}}) {
      for (int node = 0; node < PANEL.getNumberOfPoints(); node++) {
        double rho = from + length * (panel[0] + panel[1] * (1 + PANEL.getPoint(node)) / 2);
        double weight =
            length * panel[1] / 2 * PANEL.getWeight(node) * StrictMath.pow(rho, periods - 1);
        double[] d = times(rho, directions.get(0));
        double[] values = pairs.at(d[0], d[1], d[2]);
        addScaled(difference, panel[2] * weight, values);
        magnitude += weight * Norms.largest(values, 0, 1);
      }
    }
    double allRings = parts * weights.get(0) * directions.size();
    return Norms.largest(difference, 0, 1)
        <= CANCELLED * magnitude + allowed / FarDecay.OCTAVES / allRings;
  }

  private double[] beyond(PairEvaluator pairs, double[] offset, double rho) {
    double r = Math.hypot(rho, length(offset));
    return ring(pairs, offset, rho, decay.hasEndedAt(r) ? 0 : 1 - window.at(r));
  }

  /** The integral around the points of the span at a distance from an offset, times a weight. */
  private double[] ring(PairEvaluator pairs, double[] offset, double rho, double weight) {
    double[] sums = new double[kernel.planes()];
    double magnitude = 0;
    for (int i = 0; weight != 0 && i < directions.size(); i++) {
      double[] d = plus(offset, rho, directions.get(i));
      double[] values = pairs.at(d[0], d[1], d[2]);
      addScaled(sums, weights.get(i), values);
      magnitude += weights.get(i) * Norms.largest(values, 0, 1);
    }
    double factor = weight * (periods == 1 ? 1 : periods == 2 ? rho : rho * rho);
    for (int entry = 0; entry < sums.length; entry++) {
      sums[entry] = Math.abs(sums[entry]) <= CANCELLED * magnitude ? 0 : factor * sums[entry];
    }
    return sums;
  }

  private static double[] addScaled(double[] total, double factor, double[] values) {
    for (int entry = 0; entry < total.length; entry++) {
      total[entry] += factor * values[entry];
    }
    return total;
  }
}
