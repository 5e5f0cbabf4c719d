package org.fractalfmm.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.fit.file.ModelFile;
import org.fractalfmm.fit.kriging.Variances;
import org.fractalfmm.fit.model.Fitted;
import org.fractalfmm.fit.model.Predictor;
import org.fractalfmm.fit.work.Batches;
import org.fractalfmm.fit.work.SolveDone;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model: s(y) = sum of K(y - x) w over the samples x, plus a polynomial, for each column
 * of values. It is immutable. Each setter returns a new object, and any thread may use one.
 *
 * <pre>{@code
 * model.save(Path.of("zinc.fmm"));
 * Prediction map = Model.load(Path.of("zinc.fmm")).variance(true).predict(targets);
 * }</pre>
 */
public final class Model {
  private final FittedState state;
  private final Fmm fmm;
  private final ModelOutputs outputs;
  private final double tolerance;
  private final Progress progress;

  /**
   * What a model's copies share.
   *
   * @param work null for a model from a file
   * @param variances kept from their first use, as they take a factor or a tree
   */
  private record FittedState(
      Fitted fitted, @Nullable SolveDone work, AtomicReference<@Nullable Variances> variances) {}

  /** What a prediction has beside its values. */
  private record ModelOutputs(boolean gradient, boolean hessian, boolean variance) {}

  private Model(
      FittedState state, Fmm fmm, ModelOutputs outputs, double tolerance, Progress progress) {
    this.state = state;
    this.fmm = fmm.tolerance(tolerance).progress(progress);
    this.outputs = outputs;
    this.tolerance = tolerance;
    this.progress = progress;
  }

  static Model of(Fitted fitted, Fmm fmm, @Nullable SolveDone work) {
    return new Model(
        new FittedState(fitted, work, new AtomicReference<>()),
        fmm,
        new ModelOutputs(false, false, false),
        fitted.tolerance(),
        Progress.NONE);
  }

  /**
   * Reads a model whose kernel is among the {@linkplain Plugins#builtIn built-in plugins}.
   *
   * @param file what {@link #save} or {@code fmm fit} wrote
   * @return the model
   * @throws BadInputException if the file is damaged or newer, or its kernel is missing or has
   *     changed
   * @throws IOException if reading fails
   */
  public static Model load(Path file) throws IOException {
    return load(file, Plugins.builtIn());
  }

  /**
   * Reads a model whose kernel is among the given plugins.
   *
   * @param file what {@link #save} or {@code fmm fit} wrote
   * @param plugins where its kernel is looked up
   * @return the model
   * @throws BadInputException as {@link #load(Path)} does
   * @throws IOException if reading fails
   */
  public static Model load(Path file, Plugins plugins) throws IOException {
    Fitted fitted = ModelFile.read(file, plugins::kernel);
    return of(fitted, Fmm.kernel(fitted.specification().name(), plugins), null);
  }

  /**
   * Reads a model that was fitted with a kernel of your own.
   *
   * @param file what {@link #save} wrote
   * @param kernel that kernel
   * @return the model
   * @throws BadInputException as {@link #load(Path)} does
   * @throws IOException if reading fails
   */
  public static Model load(Path file, Kernel kernel) throws IOException {
    return of(ModelFile.read(file, spec -> kernel), Fmm.kernel(kernel), null);
  }

  /**
   * Writes the model, whole or not at all, as an archive that {@code numpy.load} can open.
   *
   * @param file by custom, a name that ends in .fmm
   * @throws BadInputException if no file can be made there
   * @throws IOException if writing fails
   */
  public void save(Path file) throws IOException {
    ModelFile.write(state.fitted, file);
  }

  /**
   * Sets whether each predicted value is followed by its derivatives along your coordinates. By
   * default it is not.
   *
   * @param wanted true for gradients
   * @return a copy with that choice
   */
  public Model gradient(boolean wanted) {
    return new Model(
        state,
        fmm,
        new ModelOutputs(wanted, outputs.hessian, outputs.variance),
        tolerance,
        progress);
  }

  /**
   * Sets whether each predicted value is followed by its gradient and its second derivatives, as
   * {@link Fmm#hessian} lays them out. By default it is not.
   *
   * @param wanted true for Hessians, which come with gradients
   * @return a copy with that choice
   */
  public Model hessian(boolean wanted) {
    return new Model(
        state,
        fmm,
        new ModelOutputs(outputs.gradient, wanted, outputs.variance),
        tolerance,
        progress);
  }

  /**
   * Sets whether predictions have {@linkplain Prediction#variances kriging variances}. By default
   * they do not.
   *
   * @param wanted true for variances
   * @return a copy with that choice
   */
  public Model variance(boolean wanted) {
    return new Model(
        state,
        fmm,
        new ModelOutputs(outputs.gradient, outputs.hessian, wanted),
        tolerance,
        progress);
  }

  /**
   * Bounds the error with which the model is evaluated, relative to the spread of the fitted
   * values, or of the predicted ones if that is larger. The default is the fit's tolerance.
   *
   * @param value from 1e-12 to 1e-2
   * @return a copy with that tolerance
   * @throws BadInputException if the value is outside that range
   */
  public Model tolerance(double value) {
    return new Model(state, fmm, outputs, value, progress);
  }

  /**
   * Chooses the sums' scheme, as {@link Fmm#scheme(String)} does.
   *
   * @param spec the scheme's name
   * @return a copy with that scheme
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Model scheme(String spec) {
    return new Model(state, fmm.scheme(spec), outputs, tolerance, progress);
  }

  /**
   * Sets the most threads, as {@link Fmm#threads} does.
   *
   * @param count from 1 to 1024
   * @return a copy with that number of threads
   * @throws BadInputException if the count is outside that range
   */
  public Model threads(int count) {
    return new Model(state, fmm.threads(count), outputs, tolerance, progress);
  }

  /**
   * Sets who hears of the stages "plan", "apply", "check" and "variance".
   *
   * @param listener called from any thread of a prediction
   * @return a copy with that listener
   */
  public Model progress(Progress listener) {
    return new Model(state, fmm, outputs, tolerance, listener);
  }

  /**
   * Evaluates the model, and checks its sums against direct ones.
   *
   * @param targets places, in the coordinates of the samples
   * @return the values there, with any derivatives and variances
   * @throws BadInputException if the dimensions differ, or the sums do not fit the heap
   * @throws ToleranceException if the tolerance is out of reach
   */
  public Prediction predict(Points targets) {
    Derivatives derivatives = Derivatives.of(outputs.gradient, outputs.hessian);
    Predictor predictor = new Predictor(state.fitted, targets, derivatives, tolerance, fmm);
    List<double[]> results = predictor.results();
    return new Prediction(
        results,
        derivatives.outputs(targets.dimension()),
        outputs.variance ? variances(targets) : null,
        points().size() <= Variances.MOST_DENSE,
        predictor.done());
  }

  /** {@return the distinct samples, in the order of their first rows} */
  public Points points() {
    return state.fitted.points();
  }

  /** {@return the columns that the samples' coordinates came from; empty if they came from none} */
  public List<String> coordinateColumns() {
    return List.copyOf(state.fitted.coordinateNames());
  }

  /**
   * {@return the columns that were fitted, in the order of a prediction's results; empty if they
   * came from none}
   */
  public List<String> valueColumns() {
    return List.copyOf(state.fitted.valueNames());
  }

  /** {@return how the kernel measures distances} */
  public Transform transform() {
    return state.fitted.specification().transform();
  }

  /** {@return the degree of the polynomial; -1 if there is none} */
  public int degree() {
    return state.fitted.drift().terms().degree();
  }

  /** {@return the steps of conjugate gradients that the fit took; one or two if it was dense} */
  public int iterations() {
    return state.fitted.iterations();
  }

  /**
   * {@return the worst column's residual, as the tolerance counts it, with the measured error of
   * its sums}
   */
  public double residual() {
    return state.fitted.residual();
  }

  /**
   * Tells what the fit took, for the command {@code fmm fit}. The result's package is not exported.
   *
   * @return nothing for a model that was loaded
   */
  @SuppressWarnings("exports")
  public Optional<SolveDone> work() {
    return Optional.ofNullable(state.work);
  }

  private double[] variances(Points targets) {
    Batches batches = new Batches(fmm.workers(), progress, "variance");
    Variances kriging = state.variances.get();
    if (kriging == null) {
      kriging = state.fitted.variances(batches);
      state.variances.set(kriging);
    }
    double[] variances = kriging.at(state.fitted.images(targets), batches);
    Arrays.setAll(variances, i -> variances[i] + state.fitted.specification().nugget());
    return variances;
  }
}
