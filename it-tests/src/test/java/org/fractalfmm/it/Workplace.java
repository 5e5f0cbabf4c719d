package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A folder outside the checkout where a user's commands run as if after "mvn install" in it. */
final class Workplace implements AutoCloseable {
  private static final List<String> LINKS = List.of("fmm", "fmm-cli", "distribution");

  private final Path folder;
  private final Map<String, String> variables;

  /** The folder looks like a built checkout, with its own copy of examples and docs. */
  Workplace(Path folder) throws IOException, InterruptedException {
    this.folder = folder;
    Path tools = Files.createDirectory(folder.resolve(".tools"));
    writeMaven(tools);
    String path = tools + ":" + Launch.JAVA.getParent() + ":" + System.getenv("PATH");
    variables = Map.of("FMM", Checkout.ROOT.toString(), "PATH", path, "HOME", folder.toString());
    for (String name : LINKS) {
      Files.createSymbolicLink(folder.resolve(name), Checkout.ROOT.resolve(name));
    }
    sh("cp -R \"$FMM/examples\" \"$FMM/docs\" .");
  }

  /** Runs a script, requires success, and returns its standard output. */
  String sh(String script) throws IOException, InterruptedException {
    Launch run = Launch.of(Path.of("sh"), folder, variables, "-ec", script);
    assertThat(run.status()).as("%s%n%s%s", script, run.out(), run.err()).isZero();
    return run.out();
  }

  /** JUnit warns of each link that it finds in a temporary folder. */
  @Override
  public void close() throws IOException {
    for (String name : LINKS) {
      Files.delete(folder.resolve(name));
    }
  }

  /**
   * An mvn whose local repository is the private one, which holds this build. It copies whatever
   * else it needs from the user's, so it downloads nothing and installs nothing there.
   */
  private static void writeMaven(Path tools) throws IOException {
    Files.writeString(
        tools.resolve("settings.xml"),
        """
        <settings>
          <localRepository><![CDATA[%s]]></localRepository>
          <mirrors>
            <mirror><id>user</id><mirrorOf>*</mirrorOf><url><![CDATA[%s]]></url></mirror>
          </mirrors>
        </settings>
        """
            .formatted(property("private.repository"), property("user.repository").toUri()));
    Path mvn =
        Files.writeString(
            tools.resolve("mvn"),
            """
            #!/bin/sh
            unset MAVEN_ARGS MAVEN_CONFIG
            export MAVEN_SKIP_RC=1 MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
            settings=${0%%/*}/settings.xml
            exec "%s/bin/mvn" -B -U --lax-checksums -s "$settings" -gs "$settings" "$@"
            """
                .formatted(property("maven.home")));
    assertThat(mvn.toFile().setExecutable(true)).isTrue();
  }

  private static Path property(String name) {
    return Path.of(System.getProperty(name));
  }
}
