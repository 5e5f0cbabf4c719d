package org.fractalfmm.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** The version that Maven recorded in the JAR. The class path has no module descriptor to ask. */
final class Version implements IVersionProvider {
  private static final String RECORD = "/META-INF/maven/org.fractalfmm/fmm-cli/pom.properties";

  @Override
  public String[] getVersion() throws IOException {
    Properties build = new Properties();
    try (InputStream in = Version.class.getResourceAsStream(RECORD)) {
      if (in != null) {
        build.load(in);
      }
    }
    return new String[] {"fmm " + build.getProperty("version", "(not packaged)")};
  }
}
