package org.fractalfmm.numerics;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape in use. The JIT keeps a vector in a register only if it knows the vector's
 * class, and otherwise allocates it, which is ten to a thousand times slower. So this shape is a
 * constant, and a vector that a loop carries is only ever an argument in that loop: {@code
 * x.fma(sum, c)}, never {@code sum.fma(x, c)}. As a receiver its class would have to come from a
 * type profile inside the Vector API, which may not exist yet when the loop is compiled, or may
 * hold a host's other vectors. Nor does such a vector start as a constant, which is boxed already.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();
  static final VectorSpecies<Float> FLOATS = SPECIES.withLanes(float.class);

  private Lanes() {}
}
