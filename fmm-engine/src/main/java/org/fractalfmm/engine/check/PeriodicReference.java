package org.fractalfmm.engine.check;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.periodic.BoxPairs;
import org.fractalfmm.engine.periodic.FarImages;
import org.fractalfmm.engine.periodic.Images;
import org.fractalfmm.engine.periodic.LatticeTerms;

/**
 * Periodic sums at a few targets, which share no operator with the plan. The adjoining images are
 * summed directly. The rest have series of their own, which are more exact, come from a wider
 * window, and are summed target by target.
 */
final class PeriodicReference {
  /** Its error, over the plan's for the far images. */
  private static final double TIGHTER = 0.1;

  private final FarImages far;
  private final List<double[]> shifts = new ArrayList<>();

  /** Takes the targets as [axis][target]. */
  PeriodicReference(Images images, Geometry geometry, double[][] targets) {
    LatticeTerms terms = images.terms().refined(TIGHTER);
    BoxPairs boxes = BoxPairs.of(terms, geometry.sources().axes(), targets);
    far = new FarImages(boxes, images.far().kernel(), terms.workers());
    shifts.add(new double[3]);
    shifts.addAll(terms.cell().shifts(boxes.reach(), new int[3]));
  }

  /** The lattice vectors of the images that are to be summed directly, 0 among them. */
  List<double[]> shifts() {
    return shifts;
  }

  /** Adds the field of all others. */
  void addFar(double[][] charges, double[][] sums) {
    far.addAtEach(charges, sums);
  }
}
