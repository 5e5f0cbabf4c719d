package org.fractalfmm.fit.file;

import static org.fractalfmm.fit.file.NpzReader.ANY;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.fit.drift.Drift;
import org.fractalfmm.fit.drift.Monomials;
import org.fractalfmm.fit.kriging.Definiteness;
import org.fractalfmm.fit.model.Fitted;
import org.fractalfmm.fit.model.Fitted.FittedColumn;
import org.fractalfmm.fit.model.Specification;

/** A model as a NumPy archive. docs/formats.md lists its arrays. */
public final class ModelFile {
  private static final int VERSION = 1;

  private ModelFile() {}

  /** Writes the file whole or not at all. */
  public static void write(Fitted model, Path file) throws IOException {
    AtomicFile.write(
        file,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            write(model, new NpzWriter(zip));
          }
        });
  }

  /**
   * Reads a file.
   *
   * @param kernels makes the kernel of a spec
   * @throws BadInputException if it is no model, is damaged or newer, or its kernel is missing or
   *     has changed
   */
  public static Fitted read(Path file, Function<String, Kernel> kernels) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException("the model " + file + " does not exist or is not a file");
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      NpzReader in = new NpzReader(zip);
      double version = in.number("format_version");
      if (version > VERSION) {
        throw new BadInputException(
            "%s is a model of format version %s, and this release reads up to %s; upgrade Fractal FMM"
                .formatted(file, (long) version, VERSION));
      }
      require(version == VERSION, "format_version");
      String spec = in.texts("kernel", 1).get(0);
      Fitted model = read(in, spec, kernel(file, spec, kernels));
      if (!KernelProbe.matches(model, in.list("kernel_probe", KernelProbe.PAIRS))) {
        throw new BadInputException(
            "%s was fitted with a kernel %s that had other values than this one; load the plugin that it was fitted with, or fit it again"
                .formatted(file, spec));
      }
      return model;
    } catch (ZipException | EOFException damage) {
      throw new BadInputException(
          "%s is damaged, or is not a model from fmm fit: %s"
              .formatted(file, Objects.toString(damage.getMessage(), "it ends early")),
          damage);
    }
  }

  private static Kernel kernel(Path file, String spec, Function<String, Kernel> kernels) {
    try {
      return kernels.apply(spec);
    } catch (BadInputException missing) {
      throw new BadInputException(
          "%s needs the kernel %s; if that is a plugin, load its folder, as with --plugins: %s"
              .formatted(file, spec, missing.getMessage()),
          missing);
    }
  }

  private static void write(Fitted model, NpzWriter out) throws IOException {
    Specification kind = model.specification();
    Points points = model.points();
    int dimension = points.dimension();
    List<FittedColumn> columns = model.columns();
    int count = columns.size();
    List<int[]> powers = model.drift().terms().powers();
    int variables = model.drift().centre().length;
    out.integer("format_version", VERSION);
    out.texts("kernel", List.of(kind.name()));
    out.reals("kernel_probe", KernelProbe.values(model));
    out.reals("transform", kind.transform().matrix());
    out.integer("geographic", kind.isGeographic() ? 1 : 0);
    out.reals(
        "points",
        i -> points.coordinate((int) (i / dimension), (int) (i % dimension)),
        points.size(),
        dimension);
    out.reals(
        "weights",
        i -> columns.get((int) (i % count)).weights()[(int) (i / count)],
        points.size(),
        count);
    out.integers(
        "powers",
        i -> powers.get((int) (i / variables))[(int) (i % variables)],
        powers.size(),
        variables);
    out.reals(
        "coefficients",
        i -> columns.get((int) (i % count)).coefficients()[(int) (i / count)],
        powers.size(),
        count);
    out.reals("centre", model.drift().centre());
    out.real("scale", model.drift().scale());
    out.integer("sign", model.sign());
    out.real("sill", kind.sill());
    out.real("nugget", kind.nugget());
    out.reals("nuggets", model.nuggets());
    out.reals("spreads", columns.stream().mapToDouble(FittedColumn::spread).toArray());
    out.real("tolerance", model.tolerance());
    out.real("residual", model.residual());
    out.integer("iterations", model.iterations());
    out.texts("coordinates", model.coordinateNames(), model.coordinateNames().size());
    out.texts("values", model.valueNames(), model.valueNames().size());
  }

  private static Fitted read(NpzReader in, String spec, Kernel kernel) throws IOException {
    double[][] axes = in.columns("points", ANY, ANY);
    require(axes.length >= 1 && axes.length <= 3 && axes[0].length > 0, "points");
    int size = axes[0].length;
    Specification kind =
        new Specification(
            kernel, spec, transform(in, axes.length), in.number("sill"), in.number("nugget"));
    require(kind.sill() > 0 && kind.nugget() >= 0, "sill or nugget");
    Drift drift = drift(in, kind.isGeographic() ? 3 : axes.length, kind.isGeographic());
    double[][] weights = in.columns("weights", size, ANY);
    double[][] coefficients = in.columns("coefficients", drift.terms().size(), weights.length);
    double[] spreads = in.list("spreads", weights.length);
    require(weights.length > 0 && Arrays.stream(spreads).allMatch(spread -> spread > 0), "spreads");
    double sign = in.number("sign");
    double tolerance = in.number("tolerance");
    require(Math.abs(sign) == 1 && tolerance > 0, "sign or tolerance");
    return new Fitted(
        kind,
        (int) sign,
        Points.of(axes),
        in.list("nuggets", size),
        in.texts("coordinates", ANY),
        in.texts("values", ANY),
        drift,
        IntStream.range(0, weights.length)
            .mapToObj(i -> new FittedColumn(weights[i], coefficients[i], spreads[i]))
            .toList(),
        tolerance,
        in.number("residual"),
        (int) in.number("iterations"));
  }

  private static Transform transform(NpzReader in, int dimension) throws IOException {
    double[] matrix = in.list("transform", ANY);
    if (in.number("geographic") != 0) {
      require(matrix.length == 0 && dimension == 2, "geographic");
      return Transform.geographic();
    }
    require(matrix.length == 0 || matrix.length == dimension * dimension, "transform");
    return matrix.length == 0 ? Transform.identity() : Transform.linear(matrix);
  }

  private static Drift drift(NpzReader in, int variables, boolean onSphere) throws IOException {
    double[][] powers = in.columns("powers", ANY, variables);
    List<int[]> terms =
        IntStream.range(0, powers[0].length)
            .mapToObj(
                term -> Arrays.stream(powers).mapToInt(variable -> (int) variable[term]).toArray())
            .toList();
    int degree = Math.min(new Monomials(terms).degree(), Definiteness.HIGHEST_DEGREE);
    Monomials known = Monomials.upTo(degree, variables, onSphere);
    require(Arrays.deepEquals(known.powers().toArray(), terms.toArray()), "powers");
    Drift drift = new Drift(known, in.list("centre", variables), in.number("scale"));
    require(drift.scale() > 0, "scale");
    return drift;
  }

  private static void require(boolean holds, String name) throws ZipException {
    if (!holds) {
      throw new ZipException(name + " is not valid");
    }
  }
}
