package org.fractalfmm.engine.plan;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Strategy;

/** Binds what the user chose, from which Guice assembles a {@link Planner}. */
public final class RunModule extends AbstractModule {
  static {
    // Nothing here is intercepted, and generated classes would slow the start and need Unsafe.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private final Settings settings;

  private RunModule(Settings settings) {
    this.settings = settings;
  }

  public static Planner planner(Settings settings) {
    return Guice.createInjector(new RunModule(settings)).getInstance(Planner.class);
  }

  @Override
  protected void configure() {
    bind(Settings.class).toInstance(settings);
    bind(Kernel.class).toInstance(settings.kernel().value());
    bind(Scheme.class).toInstance(settings.scheme().value());
    bind(Strategy.class).toInstance(settings.strategy().value());
    bind(Workers.class).toInstance(new Threads(settings.threads()));
  }
}
