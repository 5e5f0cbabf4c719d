package org.fractalfmm.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fractalfmm.fit.Fields.constant;
import static org.fractalfmm.fit.Fields.noise;
import static org.fractalfmm.fit.Fields.points;
import static org.fractalfmm.fit.Fields.sites;
import static org.fractalfmm.fit.Fields.smooth;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.files.NpyPreamble;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class ModelFileTest {
  private static final double[][] SITES = sites(12, 2, 1);
  private static final Points TARGETS = points(sites(4, 2, 2));

  @TempDir Path folder;

  private Path saved(Fit fit) throws IOException {
    Path file = folder.resolve("model.fmm");
    fit.fit(points(SITES), smooth(SITES), noise(12, 3)).save(file);
    return file;
  }

  private static List<double[]> all(Model model) {
    Prediction found = model.gradient(true).variance(true).predict(TARGETS);
    return List.of(found.results().get(0), found.results().get(1), found.variances());
  }

  static Stream<Fit> fits() {
    return Stream.of(
        Fit.kernel("quintic").nugget(0.1).transform(Transform.anisotropy(30, 0.5)),
        Fit.kernel("matern:length=50")
            .degree(-1)
            .sill(2)
            .nuggets(constant(12, 0.2))
            .transform(Transform.geographic()));
  }

  @ParameterizedTest
  @MethodSource("fits")
  void aLoadedModelPredictsTheSameBitsAndSavesTheSameBytes(Fit fit) throws IOException {
    Path file = saved(fit);
    Model loaded = Model.load(file);
    assertThat(all(loaded))
        .containsExactlyElementsOf(all(fit.fit(points(SITES), smooth(SITES), noise(12, 3))));
    loaded.save(folder.resolve("again.fmm"));
    assertThat(folder.resolve("again.fmm")).hasSameBinaryContentAs(file);
  }

  /** The file must never be written anew: it stands for those that users have stored. */
  @Test
  void aFileOfVersionOneStillOpens() throws Exception {
    Model stored = Model.load(Path.of(getClass().getResource("/version-1.fmm").toURI()));
    double[][] images = {{0, 0}, {1, 0}, {0.5, 2}, {1.5, 2}, {0.65, 0.6}};
    DenseKriging dense =
        new DenseKriging(
            Plugins.builtIn().kernel("cubic"),
            2,
            1,
            images,
            new double[] {0.1, 0.1, 0.3, 0.1, 0.1});
    Prediction found =
        stored.variance(true).predict(Points.interleaved(2, new double[] {0.2, 0.8}));
    double[] image = {0.6, 1.6};
    assertThat(found.results().get(0)[0])
        .isCloseTo(dense.fit(new double[] {1, 2, 3, 5, 4}).applyAsDouble(image), within(1e-12));
    assertThat(found.results().get(1)[0])
        .isCloseTo(dense.fit(new double[] {0, 1, 0, 1, 7}).applyAsDouble(image), within(1e-12));
    assertThat(found.variances()[0]).isCloseTo(dense.variance(image) + 0.1, within(1e-12));
    assertThat(stored.coordinateColumns()).containsExactly("east", "north");
    assertThat(stored.valueColumns()).containsExactly("a", "b");
  }

  @Test
  void damageAnywhereIsRefusedOrHarmless() throws IOException {
    Path file = saved(Fit.kernel("cubic"));
    byte[] whole = Files.readAllBytes(file);
    Path copy = folder.resolve("copy.fmm");
    int refused = 0;
    for (int at = 0; at < whole.length; at += 11) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 << at % 8);
      Files.write(file, changed);
      try {
        Model.load(file).save(copy);
        assertThat(copy).hasBinaryContent(whole);
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("model.fmm is damaged");
        refused++;
      }
      Files.write(file, Arrays.copyOf(whole, at));
      assertThatThrownBy(() -> Model.load(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("damaged");
    }
    assertThat(refused).isGreaterThan(whole.length / 22);
  }

  @Test
  void aNewerVersionSaysSo() throws IOException {
    Path file = folder.resolve("newer.fmm");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("format_version.npy"));
      zip.write(NpyPreamble.of("<i8"));
      zip.write(new byte[] {2, 0, 0, 0, 0, 0, 0, 0});
    }
    assertThatThrownBy(() -> Model.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("version 2", "upgrade");
  }

  @Test
  void aKernelThatIsMissingOrHasChangedIsRefused() throws IOException {
    RadialKernel own = r -> Math.exp(-r);
    Path file = saved(Fit.kernel(own));
    assertThat(Model.load(file, own).points().size()).isEqualTo(12);
    assertThatThrownBy(() -> Model.load(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("needs the kernel custom", "--plugins");
    assertThatThrownBy(() -> Model.load(file, (RadialKernel) r -> Math.exp(-1.000001 * r)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("other values");
  }
}
