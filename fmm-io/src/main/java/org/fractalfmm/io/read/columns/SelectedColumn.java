package org.fractalfmm.io.read.columns;

/**
 * A column that is read as one double of each row. A complex column is selected twice.
 *
 * @param imaginary true for the imaginary part of a complex column, false for a real part
 */
public record SelectedColumn(Column column, boolean imaginary) {}
