package org.fractalfmm.tree;

import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Draft;

/** A tree as a strategy sees it. Colleagues are found only if it asks for them. */
final class TreeDraft implements Draft {
  private final Tree tree;
  private final Workers workers;

  TreeDraft(Tree tree, Workers workers) {
    this.tree = tree;
    this.workers = workers;
  }

  @Override
  public int size() {
    return tree.size();
  }

  @Override
  public int level(int cell) {
    return tree.level(cell);
  }

  @Override
  public int sources(int cell) {
    return tree.sources().count(cell);
  }

  @Override
  public int targets(int cell) {
    return tree.targets().count(cell);
  }

  @Override
  public int firstChild(int cell) {
    return tree.firstChild(cell);
  }

  @Override
  public int children(int cell) {
    return tree.endChild(cell) - tree.firstChild(cell);
  }

  @Override
  public int parent(int cell) {
    return tree.parent(cell);
  }

  @Override
  public int[] colleagues(int cell) {
    int[] cells = tree.colleagues(workers).of(cell).clone();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Colleagues.cell(cells[i]);
    }
    return cells;
  }

  @Override
  public Workers workers() {
    return workers;
  }
}
