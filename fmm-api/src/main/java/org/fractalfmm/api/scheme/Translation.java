package org.fractalfmm.api.scheme;

/**
 * M2L at one level, safe to use from many threads. Expansions are packed into whatever form makes
 * it fast, and only that form is kept for all cells.
 *
 * <p>The methods take many expansions at once, as an array and the indices where they start. Each
 * is for one right-hand side: a multipole expansion has a field for each column of the kernel, a
 * local expansion one for each row. No result may depend on the thread or on earlier calls.
 */
public interface Translation {
  /** The doubles in a packed multipole expansion. */
  int packedMultipoleSize();

  /** The doubles in a packed local expansion. */
  int packedLocalSize();

  /** Adds the packed forms of multipole expansions to {@code packed}, which starts at zero. */
  void pack(int count, double[] multipoles, int[] from, double[] packed, int[] to);

  /** Adds packed local expansions, unpacked, to {@code locals}. */
  void unpack(int count, double[] packed, int[] from, double[] locals, int[] to);

  /** Arranges the M2L of a group of nearby target cells, once, for many later runs. */
  Batch batch(Interactions interactions);

  /**
   * The M2L of a group of target cells. Batches with different targets run at the same time, and a
   * target's result must not depend on which others are in its batch.
   */
  @FunctionalInterface
  interface Batch {
    /** Adds to packed local expansions. In both arrays cell c starts at c times the packed size. */
    void m2l(double[] multipoles, double[] locals);
  }
}
