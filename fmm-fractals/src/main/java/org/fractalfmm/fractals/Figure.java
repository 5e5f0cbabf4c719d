package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** A set in a space with a known number of axes: all that a generator has to define. */
interface Figure {
  /** The narrowest cell that still holds a few doubles where coordinates are near 1. */
  double SMALLEST_CELL = 0x1p-50;

  /** How many points it yields; a double, since a request may be absurdly large. */
  double size();

  /** Its fractal dimension, where theory gives one. */
  OptionalDouble dimension();

  /** Fills in the coordinates of a point. Called for each index in turn, from 0. */
  void place(int index, SplittableRandom random, double[] point);
}
