package org.fractalfmm.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Method;
import java.nio.file.Path;
import org.fractalfmm.cli.Main;

/**
 * Runs many command lines in one JVM, to save its start and warm-up. That JVM is a process of its
 * own, because relative paths need the right working folder.
 */
final class WarmFmm implements AutoCloseable {
  private static final String END = "exit status ";

  private final Process process;
  private final BufferedReader replies;

  WarmFmm(Path folder) throws IOException {
    process =
        new ProcessBuilder(
                Launch.JAVA.toString(),
                "--add-modules=jdk.incubator.vector",
                "-XX:+UseParallelGC",
                "-cp",
                Checkout.LIB + "/*:" + Checkout.ROOT.resolve("it-tests/target/test-classes"),
                Server.class.getName())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    replies = process.inputReader(UTF_8);
  }

  /** Runs arguments that are separated by spaces, requires success, and returns the output. */
  String run(String arguments) throws IOException {
    process.getOutputStream().write((arguments + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
    StringBuilder output = new StringBuilder();
    String line;
    while ((line = replies.readLine()) != null && !line.startsWith(END)) {
      output.append(line).append('\n');
    }
    assertThat(line).as("fmm %s%n%s", arguments, output).isEqualTo(END + 0);
    return output.toString();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** The other end of the pipes. */
  static final class Server {
    public static void main(String[] none) throws Exception {
      Method run =
          Main.class.getDeclaredMethod(
              "run", OutputStream.class, PrintWriter.class, String[].class);
      run.setAccessible(true);
      BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      System.setIn(InputStream.nullInputStream());
      PrintStream replies = new PrintStream(System.out, true, UTF_8);
      String line;
      while ((line = requests.readLine()) != null) {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        Object status =
            run.invoke(null, output, new PrintWriter(output, true, UTF_8), line.split(" +"));
        replies.println(output.toString(UTF_8) + "\n" + END + status);
      }
    }
  }
}
