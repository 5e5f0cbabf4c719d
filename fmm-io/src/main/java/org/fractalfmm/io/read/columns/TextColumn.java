package org.fractalfmm.io.read.columns;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.source.KeptColumn;

/** A kept column. Its cells are joined in blocks, since a String each would take 40 bytes more. */
public final class TextColumn implements KeptColumn {
  /** Few enough that a block has under 2^31 characters, even with the longest lines. */
  private static final int BLOCK_CELLS = 256;

  /** Cell i runs from {@code bounds[i]} to {@code bounds[i + 1]}. */
  private record TextBlock(StringBuilder text, int[] bounds) {}

  private final String name;
  private final List<TextBlock> blocks = new ArrayList<>();
  private int size;

  public TextColumn(String name) {
    this.name = name;
  }

  public void add(String cell) {
    int place = size++ % BLOCK_CELLS;
    if (place == 0) {
      blocks.add(new TextBlock(new StringBuilder(), new int[BLOCK_CELLS + 1]));
    }
    TextBlock block = blocks.get(blocks.size() - 1);
    block.bounds[place + 1] = block.text.append(cell).length();
    if (place == BLOCK_CELLS - 1) {
      block.text.trimToSize();
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String text(int point) {
    TextBlock block = blocks.get(point / BLOCK_CELLS);
    int place = point % BLOCK_CELLS;
    return block.text.substring(block.bounds[place], block.bounds[place + 1]);
  }
}
