package org.fractalfmm.io.read.columns;

/** One double of each row: a column's real part, or the imaginary part of a complex column. */
public record SelectedColumn(Column column, boolean imaginary) {}
