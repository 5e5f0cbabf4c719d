package org.fractalfmm.engine.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import org.fractalfmm.engine.plan.KernelStage;
import org.fractalfmm.engine.plan.OperatorStage;
import org.fractalfmm.engine.plan.PeriodicStage;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.plan.TreeStage;

/**
 * Guice's wiring of the planner's stages. A set of plugins has one injector, for all its plans.
 *
 * <p>Bindings are providers. For an annotated constructor or method Guice would generate classes
 * through Unsafe, which prints a warning, and only a property of the whole JVM turns that off. No
 * object of the user's is bound, since Guice would inject its members.
 */
public final class EngineModule extends AbstractModule {
  private EngineModule() {}

  /** Starts an injector, and returns its planner. */
  public static Planner planner() {
    return Guice.createInjector(new EngineModule()).getInstance(Planner.class);
  }

  @Override
  protected void configure() {
    Provider<KernelStage> kernels = singleton(KernelStage.class, KernelStage::new);
    Provider<TreeStage> trees = singleton(TreeStage.class, TreeStage::new);
    Provider<OperatorStage> operators = singleton(OperatorStage.class, OperatorStage::new);
    Provider<PeriodicStage> lattice = singleton(PeriodicStage.class, PeriodicStage::new);
    singleton(
        Planner.class,
        () -> new Planner(kernels.get(), trees.get(), operators.get(), lattice.get()));
  }

  private <T> Provider<T> singleton(Class<T> type, Provider<T> maker) {
    bind(type).toProvider(maker).in(Scopes.SINGLETON);
    return getProvider(type);
  }
}
