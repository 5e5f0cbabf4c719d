package org.fractalfmm.fit;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.fit.kriging.Definiteness;
import org.fractalfmm.fit.model.Fitted;
import org.fractalfmm.fit.model.Fitting;
import org.fractalfmm.fit.model.Specification;
import org.fractalfmm.fit.samples.Samples;
import org.fractalfmm.fit.solver.Rung;
import org.fractalfmm.fit.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * The entry point for RBF interpolation and kriging: an immutable choice of kernel and settings,
 * from which models are fitted. Each setter returns a new object, and any thread may use one.
 *
 * <pre>{@code
 * Model model = Fit.kernel("matern:length=0.3").nugget(0.04).fit(sites, observed);
 * double[] predicted = model.predict(targets).values();
 * }</pre>
 *
 * <p>The kernel must be real, scalar, finite at 0, and positive or negative definite but for a
 * polynomial. Its sign and that polynomial's degree are found by trying it.
 */
public final class Fit {
  private final FitSettings settings;

  /** All that is chosen. Only a fresh copy is ever changed. */
  private static final class FitSettings {
    final Kernel kernel;
    final String name;
    Fmm fmm;
    OptionalInt degree = OptionalInt.empty();
    double sill = 1;
    double nugget;
    double @Nullable [] nuggets;
    double tolerance = 1e-6;
    Transform transform = Transform.identity();
    Progress progress = Progress.NONE;

    FitSettings(Kernel kernel, String name, Fmm fmm) {
      this.kernel = kernel;
      this.name = name;
      this.fmm = fmm;
    }
  }

  private Fit(FitSettings settings) {
    this.settings = settings;
  }

  /**
   * Starts from a kernel among the {@linkplain Plugins#builtIn built-in plugins}.
   *
   * @param spec the kernel's name and parameters, such as "linear" or "spherical:range=900"
   * @return that kernel with the default settings
   * @throws BadInputException if the name or a parameter is not valid
   */
  public static Fit kernel(String spec) {
    return kernel(spec, Plugins.builtIn());
  }

  /**
   * Starts from a kernel among the given plugins.
   *
   * @param spec the kernel's name and parameters
   * @param plugins where the name is looked up
   * @return that kernel with the default settings
   * @throws BadInputException if the name or a parameter is not valid
   */
  public static Fit kernel(String spec, Plugins plugins) {
    return new Fit(
        new FitSettings(
            plugins.kernel(spec), Spec.parse(spec).toString(), Fmm.kernel(spec, plugins)));
  }

  /**
   * Starts from a kernel of your own: {@code Fit.kernel((RadialKernel) r -> Math.exp(-r))}.
   *
   * @param kernel the kernel, which models call "custom"
   * @return that kernel with the default settings
   */
  public static Fit kernel(Kernel kernel) {
    return new Fit(new FitSettings(kernel, "custom", Fmm.kernel(kernel)));
  }

  /**
   * Sets the degree of the polynomial. The default is the least that the kernel needs, and at least
   * 0.
   *
   * @param value -1 for none, which is simple kriging; 0, which is ordinary kriging; 1 or 2
   * @return a copy with that degree
   * @throws BadInputException for any other; fitting refuses one below what the kernel needs
   */
  public Fit degree(int value) {
    require(value >= -1 && value <= Definiteness.HIGHEST_DEGREE, "degree", value, "-1, 0, 1 or 2");
    return with(next -> next.degree = OptionalInt.of(value));
  }

  /**
   * Sets the factor that makes the kernel a covariance, or a variogram. The default is 1.
   *
   * @param value the sill without the nugget
   * @return a copy with that sill
   * @throws BadInputException unless it is finite and above 0
   */
  public Fit sill(double value) {
    require(value > 0 && Double.isFinite(value), "sill", value, "finite and above 0");
    return with(next -> next.sill = value);
  }

  /**
   * Sets the variance of every sample's own error, which the model smooths away. The default is 0.
   *
   * @param value that variance, which kriging variances include
   * @return a copy with that nugget
   * @throws BadInputException unless it is finite and 0 or more
   */
  public Fit nugget(double value) {
    require(value >= 0 && Double.isFinite(value), "nugget", value, "finite and 0 or more");
    return with(next -> next.nugget = value);
  }

  /**
   * Gives each sample an error variance of its own, which adds to the {@link #nugget}.
   *
   * @param values one for each point that will be fitted; they are copied
   * @return a copy with those nuggets
   */
  public Fit nuggets(double[] values) {
    return with(next -> next.nuggets = values.clone());
  }

  /**
   * Bounds the residual's 2-norm, relative to that of the values less their mean. The default is
   * 1e-6.
   *
   * @param value from 1e-12 to 1e-2
   * @return a copy with that tolerance
   * @throws BadInputException if the value is outside that range
   */
  public Fit tolerance(double value) {
    return with(
        next -> {
          next.fmm = next.fmm.tolerance(value);
          next.tolerance = value;
        });
  }

  /**
   * Sets how the kernel measures distances. By default it takes the coordinates as they are.
   *
   * @param map an anisotropy, or the geographic transform
   * @return a copy with that transform, which its models keep
   */
  public Fit transform(Transform map) {
    return with(next -> next.transform = map);
  }

  /**
   * Chooses the sums' scheme, as {@link Fmm#scheme(String)} does.
   *
   * @param spec the scheme's name; "direct" serves a kernel that no other resolves
   * @return a copy with that scheme
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Fit scheme(String spec) {
    return with(next -> next.fmm = next.fmm.scheme(spec));
  }

  /**
   * Sets the most threads, as {@link Fmm#threads} does. They change no bit of a model.
   *
   * @param count from 1 to 1024
   * @return a copy with that number of threads
   * @throws BadInputException if the count is outside that range
   */
  public Fit threads(int count) {
    return with(next -> next.fmm = next.fmm.threads(count));
  }

  /**
   * Sets who hears of the stages "precondition", "plan", "solve" and "check", and of its models'
   * stages.
   *
   * @param listener called from any thread of the fit
   * @return a copy with that listener
   */
  public Fit progress(Progress listener) {
    return with(next -> next.progress = listener);
  }

  /**
   * Fits values at points. Points that repeat are merged.
   *
   * @param points where the samples lie
   * @param values one array for each column, with a number for each point; they are not modified
   * @return a model whose residual direct sums have confirmed
   * @throws BadInputException if a value is not finite, repeated points disagree without a nugget,
   *     the points do not determine the polynomial, the kernel is singular or indefinite, or the
   *     fit does not fit the heap. Messages count rows from 1.
   * @throws ToleranceException if the tolerance is out of reach
   */
  public Model fit(Points points, double[]... values) {
    return fit(PointSet.of(points, List.of(values)));
  }

  /**
   * Fits a set as {@link Plugins#read} gives it, with its charges as the values.
   *
   * @param samples the points and values
   * @return a model, which keeps the names of the coordinates
   * @throws BadInputException as {@link #fit(Points, double[]...)} does
   * @throws ToleranceException likewise
   */
  public Model fit(PointSet samples) {
    return fit(samples, Rung::ladder);
  }

  /** Fits with the preconditioners that are given for the number of distinct samples. */
  Model fit(PointSet set, IntFunction<List<Rung>> ladder) {
    return Heap.within(
        "the fit",
        set.points().size(),
        Fitting.leastBytesASample(set.charges().size()),
        () -> {
          Samples samples = Samples.of(set, settings.transform, settings.nugget, settings.nuggets);
          Specification kind =
              new Specification(
                  settings.kernel,
                  settings.name,
                  settings.transform,
                  settings.sill,
                  settings.nugget);
          Fitting fitting = new Fitting(kind, samples, settings.degree);
          Solver.Solution solution =
              fitting.solve(
                  settings.tolerance,
                  ladder.apply(samples.points().size()),
                  settings.fmm,
                  settings.progress);
          Fitted fitted = fitting.model(solution, settings.tolerance, set);
          return Model.of(fitted, settings.fmm, solution.work()).progress(settings.progress);
        });
  }

  private Fit with(Consumer<FitSettings> change) {
    FitSettings next = new FitSettings(settings.kernel, settings.name, settings.fmm);
    next.degree = settings.degree;
    next.sill = settings.sill;
    next.nugget = settings.nugget;
    next.nuggets = settings.nuggets;
    next.tolerance = settings.tolerance;
    next.transform = settings.transform;
    next.progress = settings.progress;
    change.accept(next);
    return new Fit(next);
  }

  private static void require(boolean holds, String what, Number value, String wanted) {
    if (!holds) {
      throw new BadInputException("the %s is %s, but must be %s".formatted(what, value, wanted));
    }
  }
}
