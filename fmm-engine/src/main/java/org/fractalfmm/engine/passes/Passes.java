package org.fractalfmm.engine.passes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.KernelForms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.TreeOperators;
import org.fractalfmm.engine.passes.direct.NearField;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.jspecify.annotations.Nullable;

/** The linear map from charges to results: the whole algorithm, on one screen. */
public final class Passes {
  private final Geometry geometry;
  private final TreeOperators operators;
  private final Partners[] partners;
  private final RealKernel kernel;
  private final RealKernel twin;
  private final Workers workers;
  private final FarField far;
  private final NearField near;

  /** A field that the tree does not hold, such as that of periodic images. */
  public interface OtherField {
    /** Adds it to the results. Both those and the charges are [field][slot]. */
    void add(double[][] charges, double[][] results, ProgressMeter meter);

    /** About its share of an apply's time. */
    double share();
  }

  public Passes(Geometry geometry, TreeOperators operators, KernelForms forms, Workers workers) {
    this.geometry = geometry;
    this.operators = operators;
    this.workers = workers;
    kernel = forms.exact();
    twin = forms.near();
    partners = Partners.of(geometry, operators.levels(), workers);
    far = new FarField(geometry, operators.levels(), partners, forms.far(), workers);
    near =
        new NearField(
            geometry, cell -> partners[cell].p2p(), operators.cutoff(), forms.near(), workers);
  }

  /**
   * The paper's eight operators. Each adds to its output, and skips cells that it has no work in.
   */
  private void run(Workspace work, ProgressMeter meter) {
    double farShare = order() > 0 ? 0.5 : 0;
    double[][][] multipoles =
        UpwardPass.run(
            far,
            work,
            workers,
            (up, cell) -> {
              up.p2m(cell); // a leaf's sources to its multipole expansion
              up.m2m(cell); // the children's multipole expansions to their parent's
            });
    Workers counted = meter.part(0.2 * farShare, 0.8 * farShare).counting(workers);
    double[][][] locals = far.translations().m2l(multipoles, work.sides(), counted); // V-lists
    NodeSums.p2l(far, work, workers); // X-lists, and in a mutual sum their mirror images by M2P
    DownwardPass.run(
        far,
        work,
        locals,
        workers,
        (down, siblings) -> {
          down.l2l(siblings); // a parent's local expansion to its children's
          down.l2p(siblings); // a leaf's local expansion to its targets
        });
    NodeSums.m2p(far, work, workers); // W-lists
    near.p2p(work.charges(), work.results(), meter.part(farShare, 1).counting(workers)); // U-lists
  }

  /** Sums each right-hand side. Both charges and results are in input order. */
  public List<double[]> apply(List<double[]> charges, ProgressMeter meter) {
    return apply(charges, null, meter);
  }

  /** Likewise, with any other field of the same charges. */
  public List<double[]> apply(
      List<double[]> charges, @Nullable OtherField other, ProgressMeter meter) {
    double share = other == null ? 1 : 1 - other.share();
    List<double[]> results = new ArrayList<>();
    int count = charges.size();
    List<ChargeUnit> units = new ArrayList<>();
    List<double[]> scaled = new ArrayList<>();
    for (double[] side : charges) {
      ChargeUnit unit = ChargeUnit.of(side);
      units.add(unit);
      scaled.add(unit.divide(side));
    }
    for (int first = 0; first < count; first += CostModel.MOST_RIGHT_HAND_SIDES) {
      int end = Math.min(count, first + CostModel.MOST_RIGHT_HAND_SIDES);
      Workspace work = Workspace.of(geometry, kernel, scaled.subList(first, end), workers);
      ProgressMeter part = meter.part((double) first / count, (double) end / count);
      run(work, part.part(0, share));
      if (other != null) {
        other.add(work.charges(), work.results(), part.part(share, 1));
      }
      for (double[] side : geometry.targets().unsort(work.results(), kernel.rows(), workers)) {
        results.add(units.get(results.size()).multiply(side));
      }
    }
    meter.reach(1);
    return List.copyOf(results);
  }

  /** The count of each operator: of points for P2M, L2P and P2P (pairs), else of pairs of cells. */
  public Map<String, Long> operations() {
    return far.operations(near.pairs());
  }

  public Geometry geometry() {
    return geometry;
  }

  /** The source-target pairs that are summed directly. */
  public long directPairs() {
    return near.pairs();
  }

  /** The highest order at which cells interact; 0 if there is no far field. */
  public int order() {
    return far.order();
  }

  public TreeOperators operators() {
    return operators;
  }

  public Partners partners(int cell) {
    return partners[cell];
  }

  /** The exact kernel. */
  public RealKernel kernel() {
    return kernel;
  }

  /** The quicker kernel of the direct sums. */
  public RealKernel twin() {
    return twin;
  }

  public Workers workers() {
    return workers;
  }
}
