package org.fractalfmm.engine.plugin;

import com.google.common.base.Splitter;
import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.ToleranceException;

/** Turns what a plugin's code threw into one line that names its JAR and the cause. */
public final class Blame {
  private Blame() {}

  /** Runs code that is known to be a JAR's. */
  static <T> T guard(Path jar, String doing, Callable<T> work) {
    try {
      return work.call();
    } catch (CancellationException | ToleranceException | OutOfMemoryError noFault) {
      throw noFault;
    } catch (Exception | Error thrown) {
      throw new BadInputException(jar + ": " + doing + " failed: " + describe(thrown), thrown);
    }
  }

  /** Looks for loaded JARs in the stack frames of a failure, from its root cause outwards. */
  public static Optional<BadInputException> trace(Throwable failure, List<PluginFolder> folders) {
    for (Throwable cause : Lists.reverse(Throwables.getCausalChain(failure))) {
      if (cause instanceof CancellationException
          || cause instanceof ToleranceException
          || cause instanceof OutOfMemoryError) {
        break;
      }
      List<Path> jars = new ArrayList<>();
      String place = "";
      for (StackTraceElement frame : cause.getStackTrace()) {
        jarsOf(frame.getClassName(), folders).forEach(jars::add);
        if (place.isEmpty() && !jars.isEmpty()) {
          place = " in %s.%s".formatted(frame.getClassName(), frame.getMethodName());
          place += frame.getLineNumber() > 0 ? ", line " + frame.getLineNumber() : "";
        }
      }
      if (jars.isEmpty() && cause instanceof LinkageError) {
        // A method that is missing has no frame, but the message names its class.
        Splitter.onPattern("[^\\w.$]+")
            .split(String.valueOf(cause.getMessage()))
            .forEach(word -> jarsOf(word, folders).forEach(jars::add));
      }
      if (!jars.isEmpty()) {
        Path caller = jars.get(jars.size() - 1);
        String who = jars.get(0) + (caller.equals(jars.get(0)) ? "" : ", called by " + caller);
        return Optional.of(
            new BadInputException(who + ": failed" + place + ": " + describe(cause), failure));
      }
    }
    return Optional.empty();
  }

  private static Stream<Path> jarsOf(String className, List<PluginFolder> folders) {
    return folders.stream().flatMap(folder -> folder.jarOf(className).stream());
  }

  private static String describe(Throwable thrown) {
    List<Throwable> chain = Throwables.getCausalChain(thrown);
    Throwable cause =
        chain.stream()
            .filter(BadInputException.class::isInstance)
            .findFirst()
            .orElse(chain.get(chain.size() - 1));
    String text = cause instanceof BadInputException ? cause.getMessage() : cause.toString();
    String advice = "";
    if (cause instanceof UnsupportedClassVersionError) {
      advice = "; it is built for a newer Java, so run on that, or compile with --release 17";
    } else if (cause instanceof ClassNotFoundException) {
      advice = "; check that name, or put the JAR that has the class in the same folder";
    } else if (cause instanceof IncompatibleClassChangeError) {
      advice = "; compile it against the fmm-api and the libraries that it runs with";
    }
    return String.valueOf(text).strip().replaceAll("\\s*\\R\\s*", " ") + advice;
  }
}
