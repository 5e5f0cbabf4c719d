package org.fractalfmm.api.source;

/** A column of a file that is carried along with its points, such as an id or a name. */
public interface KeptColumn {
  /** Its name in the file. */
  String name();

  /** A point's cell as it stood in the file, without quotes. */
  String text(int point);
}
