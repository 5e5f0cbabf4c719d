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
  /** {@return the doubles in a packed multipole expansion} */
  int packedMultipoleSize();

  /** {@return the doubles in a packed local expansion} */
  int packedLocalSize();

  /**
   * Packs multipole expansions into the form that M2L reads.
   *
   * @param count the number of expansions
   * @param multipoles the array that holds them
   * @param from where each starts in {@code multipoles}
   * @param packed the array that their packed forms are added to, which is zero at first
   * @param to where each starts in {@code packed}
   */
  void pack(int count, double[] multipoles, int[] from, double[] packed, int[] to);

  /**
   * Unpacks local expansions from the form that M2L writes.
   *
   * @param count the number of expansions
   * @param packed the array that holds them
   * @param from where each starts in {@code packed}
   * @param locals the array that their unpacked forms are added to
   * @param to where each starts in {@code locals}
   */
  void unpack(int count, double[] packed, int[] from, double[] locals, int[] to);

  /**
   * Arranges the M2L of a group of nearby target cells, once, for many later runs.
   *
   * @param interactions the pairs of cells whose targets are in the group
   * @return what runs the M2L of those pairs
   */
  Batch batch(Interactions interactions);

  /**
   * Estimates the memory that these operators hold, by which the engine bounds its store of them.
   *
   * @return the bytes; by default those of a dense matrix for each of 316 offsets
   */
  default long bytes() {
    return 316L * packedMultipoleSize() * packedLocalSize() * Double.BYTES;
  }

  /**
   * The M2L of a group of target cells. Batches with different targets run at the same time, and a
   * target's result must not depend on which others are in its batch.
   */
  @FunctionalInterface
  interface Batch {
    /**
     * Adds each source's far field to its target's local expansion. In both arrays cell c starts at
     * c times the packed size.
     *
     * @param multipoles the level's packed multipole expansions
     * @param locals the level's packed local expansions
     */
    void m2l(double[] multipoles, double[] locals);
  }
}
