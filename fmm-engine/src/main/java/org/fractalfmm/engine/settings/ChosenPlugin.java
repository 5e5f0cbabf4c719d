package org.fractalfmm.engine.settings;

import java.nio.file.Path;
import java.util.Optional;

/** A plugin's product, with the name to report for it and the JAR that it was loaded from. */
public record ChosenPlugin<T>(String name, T value, Optional<Path> jar) {
  public ChosenPlugin(String name, T value) {
    this(name, value, Optional.empty());
  }

  /** The name for an error message. */
  public String label() {
    return jar.map(file -> name + " (from " + file + ")").orElse(name);
  }
}
