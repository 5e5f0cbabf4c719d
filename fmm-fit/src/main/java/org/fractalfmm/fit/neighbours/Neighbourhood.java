package org.fractalfmm.fit.neighbours;

/** A short list of distinct points, which is filled again and again. */
public final class Neighbourhood {
  private final int[] points;
  private int size;

  public Neighbourhood(int capacity) {
    points = new int[capacity];
  }

  public void clear() {
    size = 0;
  }

  /** Appends a point, unless it is there. */
  public void add(int point) {
    for (int i = 0; i < size; i++) {
      if (points[i] == point) {
        return;
      }
    }
    points[size++] = point;
  }

  public int size() {
    return size;
  }

  /** The points, in the first {@link #size} places. */
  public int[] points() {
    return points;
  }
}
