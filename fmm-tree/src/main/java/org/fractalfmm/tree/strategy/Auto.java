package org.fractalfmm.tree.strategy;

import java.util.BitSet;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Draft;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.api.strategy.Survey;

/** Divides as far as could ever pay, and then lets the cost model take back what does not. */
public final class Auto implements StrategyProvider {
  @Override
  public String name() {
    return "auto";
  }

  @Override
  public String description() {
    return "decides cell by cell from a cost model of this kernel and scheme";
  }

  @Override
  public Strategy create(Arguments arguments) {
    return new Strategy() {
      @Override
      public boolean divides(Cell cell) {
        throw new IllegalStateException("auto decides nothing before tunedFor");
      }

      @Override
      public Strategy tunedFor(Survey survey) {
        return new Tuned(survey.costs());
      }

      @Override
      public boolean followsCosts() {
        return true;
      }
    };
  }

  private record Tuned(Costs costs) implements Strategy {
    /**
     * Dividing n points saves on the order of n^2 pairs, and costs at least a cell or some dozens
     * of translations. Well below that balance, the draft need not go.
     */
    @Override
    public boolean divides(Cell cell) {
      if (cell.level() == 0 && costs.pair() * cell.sources() * cell.targets() < costs.setup()) {
        return false;
      }
      return cell.points()
          > 0.4 * Math.sqrt(Math.min(costs.cell(), 64 * costs.translation()) / costs.pair());
    }

    @Override
    public BitSet prune(Draft tree) {
      return new Pruning(tree, costs).leaves();
    }
  }
}
