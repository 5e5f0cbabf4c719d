package org.fractalfmm.studies;

/**
 * The paper's cycle model. It fixes the order, the kernel's cost and the powers of the order; the
 * factors are ours, from its rule that an addition or a multiplication takes one cycle.
 */
enum Cycles {
  /** M2L is a dense matrix. */
  CHEBYSHEV("chebyshev", Cycles.MATRIX, 0),

  /**
   * M2L is a complex product, of 8 cycles, for each of the 7 * 7 * 4 frequencies of a real grid of
   * side 2r - 1 = 7. A cell pays for two transforms of 2.5 n log2 n cycles, where n = 343.
   */
  UNIFORM("uniform", 8 * 7 * 7 * 4, 2 * 7222);

  static final int ORDER = 4;
  private static final int NODES = ORDER * ORDER * ORDER;

  /** One kernel evaluation of 19 cycles, a product and a sum. */
  static final int PAIR = 19 + 2;

  /** A product and a sum for each of r^6 entries. */
  static final int MATRIX = 2 * NODES * NODES;

  /** P2M or L2P of one point: 2 r^4. */
  private static final int INTERPOLATION = 2 * NODES * ORDER;

  private final String scheme;
  private final int anEntry;
  private final int aCell;

  Cycles(String scheme, int anEntry, int aCell) {
    this.scheme = scheme;
    this.anEntry = anEntry;
    this.aCell = aCell;
  }

  /** The name of the scheme that this models. */
  String scheme() {
    return scheme;
  }

  static double p2p(PaperCounts counts) {
    return (double) PAIR * counts.p2p();
  }

  static double m2pAndP2l(PaperCounts counts) {
    return (double) PAIR * NODES * (counts.m2p() + counts.p2l());
  }

  static double p2mAndL2p(PaperCounts counts) {
    return 2.0 * INTERPOLATION * counts.points();
  }

  static double m2mAndL2l(int links) {
    return 2.0 * MATRIX * links;
  }

  double m2l(PaperCounts counts) {
    return (double) anEntry * counts.m2l() + (double) aCell * counts.m2lCells();
  }

  /** The part of the cost that dividing cells never lowers, so a bound for all finer trees. */
  double floor(PaperCounts counts) {
    return p2mAndL2p(counts) + m2mAndL2l(counts.m2m()) + m2l(counts);
  }

  double total(PaperCounts counts) {
    return floor(counts) + m2pAndP2l(counts) + p2p(counts);
  }
}
