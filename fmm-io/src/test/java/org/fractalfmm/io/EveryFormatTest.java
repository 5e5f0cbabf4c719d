package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What all formats promise. */
@ParameterizedClass
@ValueSource(strings = {"csv", "npy", "pqr", "xyz", "ply", "obj"})
final class EveryFormatTest extends ReaderFixture {
  private final String extension;

  EveryFormatTest(String extension) {
    this.extension = extension;
  }

  private void assertReads(String name, byte[] content) throws IOException {
    double[][] expected =
        extension.equals("obj") ? new double[][] {{1.5, -2, 3, 1}, {4, 5, 6, 1}} : Samples.ROWS;
    assertThat(rows(save(name, content))).isDeepEqualTo(expected);
  }

  @Test
  void readsPlainAndPackedInAnyLocale() throws IOException {
    Locale usual = Locale.getDefault();
    try {
      for (Locale locale : new Locale[] {Locale.GERMANY, Locale.forLanguageTag("tr-TR")}) {
        Locale.setDefault(locale);
        for (byte[] sample : Samples.of(extension)) {
          assertReads("I." + extension.toUpperCase(Locale.ROOT), sample);
          assertReads("p." + extension + ".gz", Samples.gzip(sample));
        }
      }
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void refusesGzipThatIsCutShortOrDamaged() throws IOException {
    byte[] packed = Samples.gzip(Samples.of(extension).get(0));
    String name = "p." + extension + ".gz";
    for (int length : new int[] {5, packed.length / 2, packed.length - 1}) {
      assertRefused(save(name, Arrays.copyOf(packed, length)), "cut short");
    }
    packed[packed.length - 6]++; // in the checksum
    assertRefused(save(name, packed), "damaged");
  }

  @Test
  void everyPrefixIsReadOrRefused() throws IOException {
    for (byte[] sample : Samples.of(extension)) {
      for (int length = 0; length < sample.length; length++) {
        ParserFuzzer.read(save("p." + extension, Arrays.copyOf(sample, length)));
      }
    }
  }

  @Test
  void anInterruptCancels() throws IOException {
    Path file = Files.write(folder.resolve("p." + extension), Samples.of(extension).get(0));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> rows(file)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).as("the flag stays set").isTrue();
    }
  }
}
