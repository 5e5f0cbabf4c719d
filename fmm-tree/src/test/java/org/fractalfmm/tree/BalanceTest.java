package org.fractalfmm.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.junit.jupiter.api.Test;

class BalanceTest {
  private record Prices(
      double pair, double translation, double cell, double point, double setup, int nodes)
      implements Costs {}

  private static final Costs COSTS = new Prices(1, 100, 1000, 0, 0, 64);
  private static final Points CUBE =
      Points.interleaved(3, new Random(1).doubles(3 * 40_000).toArray());

  @Test
  void itCountsTheWorkThatTheListsHold() {
    countsTheLists(CUBE);
    countsTheLists(Points.interleaved(3, new Random(2).doubles(300, 0, 0.4).toArray()));
  }

  private static void countsTheLists(Points targets) {
    Tree tree = Tree.build(CUBE, targets, cell -> cell.level() < 3, Workers.SERIAL);
    Lists lists = new Lists(tree, Workers.SERIAL);
    double pairs = 0;
    double translations = 0;
    for (int cell = 0; cell < tree.size(); cell++) {
      translations += lists.v(cell, new int[Lists.LONGEST_V], new int[Lists.LONGEST_V]);
      for (int other : lists.u(cell)) {
        pairs += Balance.weightedPairs(tree.targets().count(cell), tree.sources().count(other));
      }
    }
    assertThat(Balance.of(tree, COSTS, Workers.SERIAL))
        .isEqualTo(new Balance(pairs, 100 * translations + 1000 * tree.size(), 8));
  }

  @Test
  void leavesThatAreTooFullGetAnotherRoot() {
    Strategy threshold = cell -> cell.points() > 120;
    Tree plain = Tree.build(CUBE, CUBE, threshold, Workers.SERIAL);
    Costs dearPairs = new Prices(10, 100, 1000, 0, 0, 64);
    Tree tuned = Balance.tree(CUBE, CUBE, threshold, dearPairs, Workers.SERIAL);
    assertThat(plain.width(0)).isEqualTo(1);
    assertThat(tuned.width(0)).isBetween(1.25, 1.75);
    assertThat(tuned.width(tuned.depth())).isLessThan(plain.width(plain.depth()));
  }

  @Test
  void aTreeInBalanceKeepsItsRoot() {
    Costs balanced = new Prices(1, 1300, 1000, 0, 0, 64);
    Tree tree = Balance.tree(CUBE, CUBE, cell -> cell.points() > 120, balanced, Workers.SERIAL);
    assertThat(tree.width(0)).isEqualTo(1);
  }
}
