package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked in a path with spaces and run from elsewhere through a symbolic link. */
final class ArchiveIT {
  private static final String NAME = "fractal-fmm-" + Checkout.VERSION;
  private static final Path ARCHIVE = Checkout.ROOT.resolve("distribution/target/" + NAME);

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void unpack() throws Exception {
    home = folder.resolve("my tools").resolve(NAME);
    sh(
        """
        mkdir 'my tools' 'my bin'
        tar -xzf "$ARCHIVE.tar.gz" -C 'my tools'
        ln -s "../my tools/$NAME/bin/fmm" 'my bin/fmm'
        """);
  }

  private Launch sh(String script) throws Exception {
    Map<String, String> variables =
        Map.of(
            "ARCHIVE", ARCHIVE.toString(),
            "NAME", NAME,
            "UNPACKED", home.toString(),
            "JDK", Launch.JAVA.getParent().toString(),
            "XDG_CACHE_HOME", folder.resolve("my cache").toString());
    return Launch.of(Path.of("sh"), folder, variables, "-ec", script).succeeded();
  }

  @Test
  void aReadOnlyInstallationSumsInAPipeOnFirstUseWithItsPlugins() throws Exception {
    // Permissions do not stop root, but a file in the place of the cache folder does.
    Launch run =
        sh(
            """
            cp "$UNPACKED/examples/kernel-plugin/target/kernel-plugin.jar" "$UNPACKED/plugins"
            [ "$(id -u)" != 0 ] || touch "$UNPACKED/cache"
            chmod -R a-w "$UNPACKED"
            trap 'chmod -R u+w "$UNPACKED"' EXIT
            printf 'x,y,q\\n0,0,1\\n3,4,0\\n' |
              'my bin/fmm' eval - --kernel powered-exponential:length=5,power=1 -o -
            """);
    List<String> rows = run.out().lines().toList();
    assertThat(rows).hasSize(3);
    assertThat(Double.parseDouble(rows.get(2).split(",", -1)[2]))
        .isCloseTo(Math.exp(-1), within(1e-6));
    assertThat(run.err()).noneMatch(line -> line.matches("(?i).*(warning|denied|mkdir).*"));
    assertThat(folder.resolve("my cache/fractal-fmm").toFile().list())
        .singleElement()
        .asString()
        .endsWith(".jsa");
  }

  /** Java 17 cannot archive classes from a path with spaces, so this one has none. */
  @Test
  void aWritableInstallationKeepsAndUsesItsOwnClassArchive() throws Exception {
    Launch run =
        sh("mv \"$UNPACKED\" plain; JAVA_OPTS=-Xlog:class+load plain/bin/fmm eval uniform:n=2");
    assertThat(run.out()).contains("org.fractalfmm.cli.Main source: shared objects file");
    assertThat(folder.resolve("plain/cache")).isNotEmptyDirectory();
    assertThat(folder.resolve("my cache")).doesNotExist();
  }

  @Test
  void theZipHoldsTheSameFiles() throws Exception {
    sh("\"$JDK/jar\" xf \"$ARCHIVE.zip\"; diff -r \"$NAME\" \"$UNPACKED\"");
    for (String file :
        List.of("LICENSE", "docs/install.md", "examples/plugin.toml", "plugins/README.md")) {
      assertThat(folder.resolve(NAME).resolve(file)).isNotEmptyFile();
    }
  }

  @Test
  void theWindowsLauncherHasCrlfAndTheSameCompilerOptions() throws Exception {
    String windows = Files.readString(home.resolve("bin/fmm.cmd"));
    assertThat(windows).contains("\r\n").doesNotContainPattern("[^\r]\n");
    List<String> shared =
        Pattern.compile("-XX:(CompileCommand|MaxRAM|Tier4)[^\\s\"]*")
            .matcher(Files.readString(home.resolve("libexec/launch.sh")))
            .results()
            .map(option -> option.group().replace("$loops", "%FMM_LOOPS%"))
            .toList();
    assertThat(shared).isNotEmpty().allMatch(windows::contains);
  }
}
