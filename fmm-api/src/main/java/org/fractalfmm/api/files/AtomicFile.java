package org.fractalfmm.api.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.CancellationException;
import org.fractalfmm.api.BadInputException;

/** Writes a file whole or not at all, so that a failure leaves an earlier file as it was. */
public final class AtomicFile {
  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Throws {@link BadInputException} if the file could not be written. Changes nothing. */
  public static void checkWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new BadInputException("cannot write " + file + ": it is a folder; name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          "cannot write %s: there is no folder %s; create it first".formatted(file, folder));
    }
    boolean readOnly = Files.exists(file) && !Files.isWritable(file);
    if (readOnly || (!isDevice(file) && !Files.isWritable(folder))) {
      throw new BadInputException(
          "cannot write %s: %s is read-only; choose another place"
              .formatted(file, readOnly ? "it" : folder));
    }
  }

  /** Writes beside the file and then moves into place. Links and permissions are kept. */
  public static void write(Path file, Content content) throws IOException {
    checkWritable(file);
    try {
      if (isDevice(file)) {
        fill(file, content);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, content);
      }
    } catch (ClosedByInterruptException interrupt) {
      throw cancelled(file);
    } catch (IOException failure) {
      throw new IOException("cannot write %s: %s".formatted(file, failure.getMessage()), failure);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    try (TemporaryFile temporary = new TemporaryFile(target)) {
      try {
        Path written = temporary.create();
        fill(written, content);
        // Else a power cut could keep the new name and lose the data.
        try (FileChannel channel = FileChannel.open(written, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        if (Files.exists(target)) {
          copyPermissions(target, written);
        }
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (NoSuchFileException gone) {
        if (temporary.isRemoved()) {
          throw cancelled(target);
        }
        throw gone;
      }
    }
  }

  private static CancellationException cancelled(Path file) {
    return new CancellationException("writing " + file + " was interrupted");
  }

  /** A pipe or a device such as /dev/null, which must be written to and never replaced. */
  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static void fill(Path file, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.WRITE))) {
      content.writeTo(out);
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.getFileAttributeView(from, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }
}
