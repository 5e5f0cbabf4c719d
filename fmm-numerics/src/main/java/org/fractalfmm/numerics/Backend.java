package org.fractalfmm.numerics;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One implementation of the hot loops.
 *
 * @param name "vector" with the width, or "scalar" with the reason
 * @param lanes the doubles that one instruction takes
 * @param floatSums null in the scalar back end, where floats are no quicker
 * @param floatProducts likewise
 */
public record Backend(
    String name,
    int lanes,
    Functions functions,
    Products products,
    PairSums pairSums,
    InverseDistanceSums inverseDistanceSums,
    TensorSums tensorSums,
    @Nullable FloatSums floatSums,
    @Nullable FloatProducts floatProducts,
    FrequencyProducts frequencyProducts) {
  /** Row lengths are multiples of this, the most doubles that a supported vector holds. */
  public static final int PAD = 8;

  private static final Backend BEST = detect();

  /** The vector back end where the JVM can compile it well, else the scalar one. */
  public static Backend best() {
    return BEST;
  }

  /** The least multiple of {@link #PAD} that is not below the length. */
  public static int padded(int length) {
    return (length + PAD - 1) & -PAD;
  }

  static Backend scalar(String reason) {
    return new Backend(
        "scalar (" + reason + ")",
        1,
        new ScalarFunctions(),
        new ScalarProducts(),
        new ScalarPairSums(),
        new ScalarInverseDistanceSums(),
        new ScalarTensorSums(),
        null,
        null,
        new ScalarFrequencyProducts());
  }

  private static Backend detect() {
    Optional<Module> vectors = ModuleLayer.boot().findModule("jdk.incubator.vector");
    if (vectors.isEmpty()) {
      return scalar("start java with --add-modules jdk.incubator.vector for speed");
    }
    Optional<String> obstacle = Jit.obstacleToVectors();
    if (obstacle.isPresent()) {
      return scalar(obstacle.get());
    }
    Backend.class.getModule().addReads(vectors.get());
    if (Lanes.LANES < 2) {
      return scalar("no vector unit");
    }
    return new Backend(
        "vector (" + Lanes.LANES * Double.SIZE + "-bit)",
        Lanes.LANES,
        new DeferredFunctions(),
        new VectorProducts(Jit.vectorRegisters()),
        new VectorPairSums(),
        new VectorInverseDistanceSums(),
        new VectorTensorSums(Jit.vectorRegisters()),
        new VectorFloatSums(),
        new VectorFloatProducts(),
        new VectorFrequencyProducts());
  }
}
