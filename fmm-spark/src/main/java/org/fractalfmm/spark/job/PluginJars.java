package org.fractalfmm.spark.job;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.fractalfmm.cli.options.SetupOptions;

/**
 * Puts the JARs in the folders of --plugins on the driver's class path until it is closed, and
 * sends them to the executors, as --jars would.
 */
final class PluginJars implements AutoCloseable {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private final List<URL> jars = new ArrayList<>();
  private final URLClassLoader loader;

  PluginJars(List<Path> folders, PrintWriter err) throws IOException {
    // Loading names a missing folder or a broken JAR, and prints a note for each hidden built-in.
    SetupOptions.load(folders, err).close();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
          jars.add(jar.toUri().toURL());
        }
      }
    }
    loader = new URLClassLoader(jars.toArray(URL[]::new), before);
    Thread.currentThread().setContextClassLoader(loader);
  }

  void sendTo(SparkSession spark) {
    jars.forEach(jar -> spark.sparkContext().addJar(jar.toString()));
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(before);
    loader.close();
  }
}
