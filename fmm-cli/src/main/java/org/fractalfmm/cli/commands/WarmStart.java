package org.fractalfmm.cli.commands;

import org.fractalfmm.engine.Fmm;

/** Loads the engine's classes on another core while a command reads its input. */
final class WarmStart {
  private WarmStart() {}

  static void begin(Fmm fmm) {
    Thread thread = new Thread(fmm::prepare, "fmm-prepare");
    thread.setDaemon(true);
    // What fails there fails again in the sum itself, and is explained then.
    thread.setUncaughtExceptionHandler((failed, cause) -> {});
    thread.start();
  }
}
