package org.fractalfmm.io;

import java.io.IOException;
import java.nio.file.Path;

/** Starts a class in a JVM of its own, with a heap of 32 MB. */
public final class SmallJvm {
  private SmallJvm() {}

  public static Process start(Class<?> main, Path argument) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx32m",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName(),
            argument.toString())
        .redirectErrorStream(true)
        .start();
  }
}
