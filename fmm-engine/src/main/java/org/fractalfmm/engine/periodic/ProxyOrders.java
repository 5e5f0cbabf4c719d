package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.engine.operators.Band;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.ErrorBudget;
import org.fractalfmm.engine.operators.LevelOrder;
import org.fractalfmm.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The orders at which the nodes of a tree's cells in a {@link CellFrame} stand for their sources,
 * out to the distance of the near images.
 */
final class ProxyOrders {
  /**
   * No image is nearer than this share of the cell's shortest edge, unless the tree is about as
   * wide.
   */
  private static final double NARROWEST_BAND = 0.125;

  /** A band reaches at least this many of its widths. */
  private static final int BAND_LENGTH = 4;

  /** The bands that are wider than the tree's root, and then one for each level. */
  private final List<Band> bands = new ArrayList<>();

  private final List<LevelOrder> orders;
  private final int above;
  private final @Nullable Basis[] bases;

  ProxyOrders(Tree tree, CellFrame frame, BandOrders cartesian, double tolerance, double farthest) {
    double accuracy = ErrorBudget.withoutRelief(cartesian.exact(), tolerance);
    BandOrders answers =
        new BandOrders(
            cartesian.exact().inFrame(frame.units),
            cartesian.scheme(),
            cartesian.fixedOrder(),
            cartesian.store().under(frame.cell.key()));
    double root = tree.width(0);
    double top = Math.scalb(root, Math.max(0, Math.getExponent(farthest / BAND_LENGTH / root) + 1));
    List<KernelTail> tails = answers.tails(top);
    for (double width = top; width > Math.max(root, NARROWEST_BAND); width /= 2) {
      bands.add(Band.of(width, accuracy, tails, quantity -> Double.POSITIVE_INFINITY));
    }
    above = bands.size();
    for (int level = 0; level <= tree.depth(); level++) {
      bands.add(Band.of(tree.width(level), accuracy, tails, quantity -> Double.POSITIVE_INFINITY));
    }
    orders = LevelOrder.of(bands, 0, answers);
    bases = new Basis[tree.depth() + 1];
    for (int level = 0; level < bases.length; level++) {
      int order = orders.get(above + level).order();
      bases[level] = order == 0 ? null : answers.basis(order);
    }
  }

  /** Null if a level's nodes stand for nothing. */
  @Nullable Basis basis(int level) {
    return bases[level];
  }

  /**
   * Whether a level's nodes hold for all targets from a cell's width up to a distance: no edge or
   * kink lies between.
   */
  boolean holds(int level, double farthest) {
    int smoothFrom = orders.get(above + level).smoothFrom();
    return bases[level] != null
        && (smoothFrom == 0
            || (smoothFrom <= above + level && farthest < bands.get(smoothFrom - 1).width()));
  }
}
