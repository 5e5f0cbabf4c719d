package org.fractalfmm.api.source;

/** A column of a file that is carried along with its points, such as an id or a name. */
public interface KeptColumn {
  /** {@return the column's name in the file} */
  String name();

  /**
   * Gives the column's cell for one point.
   *
   * @param point the point's index, from 0
   * @return the text as it stood in the file, without quotes
   */
  String text(int point);
}
