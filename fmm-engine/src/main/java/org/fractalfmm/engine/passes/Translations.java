package org.fractalfmm.engine.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.operators.M2lOperators;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Offsets;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/** M2L: the V-lists of all levels that have it, cut into batches of nearby targets. */
final class Translations {
  /** A batch reads every operator once, so it should be large, yet leave work for all threads. */
  private static final int MOST_PAIRS = 1 << 16;

  private static final int FEWEST_PAIRS = 1 << 12;
  private static final int BATCHES_A_THREAD = 4;

  private record Group(int level, int from, int to) {}

  private final Geometry geometry;
  private final List<LevelOperators> levels;
  private final BitSet sources = new BitSet();
  private final BitSet targets = new BitSet();

  // A cell's index among its level's packed expansions, and each level's number of them.
  private final int[] sourceIndices;
  private final int[] targetIndices;
  private final int[] sourceCounts;
  private final int[] targetCounts;

  private final List<Group> groups = new ArrayList<>();
  private final Translation.Batch[] batches;
  private final long pairs;

  Translations(Geometry geometry, List<LevelOperators> levels, Workers workers) {
    this.geometry = geometry;
    this.levels = levels;
    Tree tree = geometry.tree();
    sourceIndices = new int[tree.size()];
    targetIndices = new int[tree.size()];
    sourceCounts = new int[levels.size()];
    targetCounts = new int[levels.size()];
    pairs =
        levels.stream()
            .filter(level -> level.m2l() != null)
            .mapToLong(level -> level.vLists().cellPairs())
            .sum();
    long pairsABatch =
        Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, pairs / BATCHES_A_THREAD / workers.threads()));
    for (int level = 0; level < levels.size(); level++) {
      if (levels.get(level).m2l() != null) {
        arrange(levels.get(level).vLists(), pairsABatch);
      }
    }
    batches = new Translation.Batch[groups.size()];
    workers.forEach(batches.length, i -> batches[i] = batch(groups.get(i)));
  }

  private void arrange(VListSummary vLists, long pairsABatch) {
    int level = vLists.level();
    int start = geometry.tree().levelStart(level);
    int size = vLists.lengths().length;
    for (int i = 0; i < size; i++) {
      if (vLists.listed()[i] > 0) {
        sources.set(start + i);
        sourceIndices[start + i] = sourceCounts[level]++;
      }
      if (vLists.lengths()[i] > 0) {
        targets.set(start + i);
        targetIndices[start + i] = targetCounts[level]++;
      }
    }
    long parts = (vLists.cellPairs() + pairsABatch - 1) / pairsABatch;
    for (long part = 0; part < parts; part++) {
      groups.add(
          new Group(
              level,
              start + (int) (size * part / parts),
              start + (int) (size * (part + 1) / parts)));
    }
  }

  private Translation.Batch batch(Group group) {
    M2lOperators m2l = at(group.level());
    int[] indexOfCode = new int[Offsets.COUNT];
    for (int i = 0; i < m2l.offsets().length; i++) {
      indexOfCode[m2l.offsets()[i]] = i;
    }
    int start = geometry.tree().levelStart(group.level());
    int[] lengths = levels.get(group.level()).vLists().lengths();
    int size = Arrays.stream(lengths, group.from() - start, group.to() - start).sum();
    Interactions batch = new Interactions(new int[size], new int[size], new int[size]);
    int[] cells = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    for (int cell = group.from(), at = 0; cell < group.to(); cell++) {
      int count = geometry.lists().v(cell, cells, codes);
      Arrays.fill(batch.targets(), at, at + count, targetIndices[cell]);
      for (int i = 0; i < count; i++) {
        batch.sources()[at + i] = sourceIndices[Tiling.cell(cells[i])];
        batch.offsets()[at + i] = indexOfCode[codes[i]];
      }
      at += count;
    }
    return m2l.translation().batch(batch);
  }

  M2lOperators at(int level) {
    return Objects.requireNonNull(levels.get(level).m2l());
  }

  /** The cells that are in a V-list with M2L. */
  BitSet sources() {
    return sources;
  }

  /** The cells that own a V-list with M2L. */
  BitSet targets() {
    return targets;
  }

  /** Where a cell's packed multipole expansion starts. */
  int multipoleAt(int cell) {
    return sourceIndices[cell]
        * at(geometry.tree().level(cell)).translation().packedMultipoleSize();
  }

  /** Where a cell's packed local expansion starts. */
  int localAt(int cell) {
    return targetIndices[cell] * at(geometry.tree().level(cell)).translation().packedLocalSize();
  }

  /** Zeroed packed multipole expansions, as [level][right-hand side][]. */
  double[][][] newMultipoles(int sides) {
    return allocate(sides, sourceCounts, Translation::packedMultipoleSize);
  }

  private double[][][] allocate(int sides, int[] counts, ToIntFunction<Translation> size) {
    double[][][] packed = new double[levels.size()][][];
    for (int level = 0; level < packed.length; level++) {
      long length =
          counts[level] == 0 ? 0 : (long) counts[level] * size.applyAsInt(at(level).translation());
      if (length > Heap.LONGEST_ARRAY) {
        throw new BadInputException(
            "level "
                + level
                + " has too many cells for its expansions to fit an array: raise the threshold");
      }
      packed[level] = new double[sides][(int) length];
    }
    return packed;
  }

  /** Returns the packed local expansions. */
  double[][][] m2l(double[][][] multipoles, int sides, Workers workers) {
    double[][][] locals = allocate(sides, targetCounts, Translation::packedLocalSize);
    workers.forEach(
        batches.length * sides,
        task -> {
          int level = groups.get(task / sides).level();
          batches[task / sides].m2l(multipoles[level][task % sides], locals[level][task % sides]);
        });
    return locals;
  }

  long pairs() {
    return pairs;
  }
}
