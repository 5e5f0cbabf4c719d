package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.PanelMatrix;
import org.fractalfmm.numerics.Skeleton;
import org.fractalfmm.numerics.Tasks;

/**
 * The few functions on a cell's nodes that span the fields of all its M2L partners, in order of
 * importance.
 *
 * @param packing gives the coordinates of a whole expansion
 * @param unpacking its transpose
 * @param skeleton gives those of such a field from its values at a few nodes
 */
record SharedBasis(Packing packing, Packing unpacking, Packing skeleton) {
  /** A skeleton magnifies what its basis lacks about tenfold, so that basis is so much finer. */
  private static final double SKELETON_MARGIN = 0.1;

  /** One function of a part's basis, with the sum of its squared coordinates in the samples. */
  private record BasisFunction(int part, int index, double energy) {}

  /** Finds the basis that holds the samples to a root-mean-square error. */
  static SharedBasis of(
      FarSamples samples, List<AxisPermutation> permutations, double tolerance, Workers workers) {
    ParitySplit split = samples.split();
    PartOrbits orbits = new PartOrbits(split, samples.ofTargets(), permutations);
    int[] originals = orbits.originals();
    FarSamples.Drawn drawn = samples.draw(originals, workers);
    Matrix[] rows = drawn.parts();
    double norm =
        tolerance * Math.sqrt((double) rows[0].rows() * split.fields() * split.nodes()[0].length);
    LowRank[] fine = new LowRank[split.parts()];
    double partNorm = SKELETON_MARGIN * norm / Math.sqrt(fine.length);
    Tasks within = rows.length == 1 ? workers::forEach : Tasks.SERIAL;
    workers.forEach(
        rows.length,
        i -> {
          fine[originals[i]] = LowRank.of(rows[i], partNorm, within);
          orbits.spread(originals[i], fine);
        });
    int[][] kept = ranks(Arrays.stream(fine).map(NestedBasis::energies).toList(), norm);
    double digits =
        Math.log10(Arrays.stream(fine).mapToDouble(part -> part.left().norm()).sum() / norm);
    NestedBasis[] nested = new NestedBasis[fine.length];

    Skeleton[] skeletons =
        Arrays.stream(fine).map(part -> new Skeleton(part.right())).toArray(Skeleton[]::new);
    ParitySplit few = split.at(chooseNodes(skeletons, split));
    PanelMatrix[][] packs = new PanelMatrix[fine.length][];
    PanelMatrix[][] unpacks = new PanelMatrix[fine.length][];
    PanelMatrix[][] sparse = new PanelMatrix[fine.length][];
    workers.forEach(
        fine.length,
        part -> {
          int count = kept[part].length;
          Matrix coordinates = fine[part].left().corner(drawn.gaps().length, count);
          nested[part] = NestedBasis.of(coordinates, drawn.gaps(), digits);
          Matrix turn = nested[part].turn();
          Matrix functions = turn.times(fine[part].right().topRows(count));
          packs[part] = Packing.toPack(split, functions.transpose());
          unpacks[part] = Packing.toUnpack(split, functions);
          sparse[part] =
              Packing.toPack(few, skeletons[part].coordinates(count).times(turn.transpose()));
        });
    int[][] ranks = ranks(Arrays.stream(nested).map(NestedBasis::energies).toList(), 0);
    return new SharedBasis(
        new Packing(split, packs, ranks),
        new Packing(split, unpacks, ranks),
        new Packing(few, sparse, ranks));
  }

  /**
   * Drops the least functions, up to a Frobenius norm, and gives each part's others their places.
   */
  private static int[][] ranks(List<double[]> energies, double norm) {
    List<BasisFunction> functions = new ArrayList<>();
    for (int part = 0; part < energies.size(); part++) {
      for (int i = 0; i < energies.get(part).length; i++) {
        functions.add(new BasisFunction(part, i, energies.get(part)[i]));
      }
    }
    functions.sort(Comparator.comparingDouble(function -> -function.energy()));
    int kept = functions.size();
    for (double spare = norm * norm;
        kept > 0 && (spare -= functions.get(kept - 1).energy()) > 0; ) {
      kept--;
    }
    int[][] ranks = new int[energies.size()][0];
    for (int rank = 0; rank < kept; rank++) {
      BasisFunction function = functions.get(rank);
      ranks[function.part()] = Arrays.copyOf(ranks[function.part()], function.index() + 1);
      ranks[function.part()][function.index()] = rank;
    }
    return ranks;
  }

  /**
   * Takes nodes for all parts at once, as one evaluation of the kernel at each image serves all.
   */
  private static int[] chooseNodes(Skeleton[] skeletons, ParitySplit split) {
    int fields = split.fields();
    IntStream.Builder chosen = IntStream.builder();
    for (int column; (column = bestColumn(skeletons, split.columns())) >= 0; ) {
      int node = column / fields;
      chosen.add(node);
      for (Skeleton skeleton : skeletons) {
        for (int field = 0; field < fields; field++) {
          skeleton.add(node * fields + field);
        }
      }
    }
    return chosen.build().toArray();
  }

  /** The column of the highest leverage in any part; -1 if all parts are complete. */
  private static int bestColumn(Skeleton[] skeletons, int columns) {
    int best = -1;
    double highest = 0;
    for (Skeleton skeleton : skeletons) {
      for (int column = 0; column < columns; column++) {
        if (skeleton.leverage(column) > highest) {
          highest = skeleton.leverage(column);
          best = column;
        }
      }
    }
    return best;
  }
}
