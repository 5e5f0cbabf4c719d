package org.fractalfmm.numerics;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * What this JVM's compiler makes of vector code. Uncompiled, that is far slower than scalar code.
 */
final class Jit {
  private Jit() {}

  /** Why it cannot compile the vector loops, if so. */
  static Optional<String> obstacleToVectors() {
    if (option("TieredStopAtLevel").isEmpty()) {
      return Optional.of("not a HotSpot JVM");
    }
    if (!is("UseFMA", "true")) {
      return Optional.of("no hardware FMA");
    }
    if (!is("UseCompiler", "true")
        || !is("TieredStopAtLevel", "4")
        || is("CompilationMode", "quick-only")
        || is("NeverActAsServerClassMachine", "true")
        || option("MaxVectorSize").isEmpty()) {
      return Optional.of("the optimizing compiler is off");
    }
    // Graal compiles the Vector API since GraalVM 25.
    if (is("UseJVMCICompiler", "true") && Runtime.version().feature() < 25) {
      return Optional.of("this JVMCI compiler lacks vectors; use -XX:-UseJVMCICompiler");
    }
    return is("EnableVectorSupport", "false")
        ? Optional.of("the compiler's vector support is off")
        : Optional.empty();
  }

  /** Only x86 before AVX-512 has fewer than 32. */
  static int vectorRegisters() {
    return option("UseAVX").filter(level -> Integer.parseInt(level) < 3).isPresent() ? 16 : 32;
  }

  private static boolean is(String name, String value) {
    return option(name).filter(value::equals).isPresent();
  }

  private static Optional<String> option(String name) {
    try {
      return Optional.of(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption(name)
              .getValue());
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }
}
