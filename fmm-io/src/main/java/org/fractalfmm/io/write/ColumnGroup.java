package org.fractalfmm.io.write;

/** Adjacent columns of a table, whose array has so many numbers in a row for each point. */
record ColumnGroup(double[] numbers, int width) {}
