package org.fractalfmm.io.read.input;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.fractalfmm.api.BadInputException;

/** An open file, pipe or standard input, unpacked if it is gzip. */
public final class Input implements Closeable {
  private static final Path STANDARD_INPUT = Path.of("-");
  private static final int HEAD_BYTES = 1 << 13;

  private final Path name;
  private final OptionalLong storedSize;
  private final StoredBytes stored;
  private final boolean packed;
  private final InputStream bytes;
  private final HeapDemand demand;
  private final Encoding encoding;

  private Input(Path name, OptionalLong storedSize, StoredBytes stored, Encoding encoding)
      throws IOException {
    this.encoding = encoding;
    this.name = name;
    this.storedSize = storedSize;
    this.stored = stored;
    this.demand = new HeapDemand(name);
    PushbackInputStream start = new PushbackInputStream(stored, 2);
    byte[] magic = start.readNBytes(2);
    start.unread(magic);
    if (magic.length == 0 && storedSize.isEmpty()) {
      throw new BadInputException(
          name + " is empty: nothing was sent to it, or it has been read already");
    }
    this.packed = Gzip.starts(magic);
    this.bytes = new BufferedInputStream(packed ? Gzip.unpack(start, name) : start, 1 << 16);
  }

  /**
   * Opens a file, or standard input for the path {@code -}.
   *
   * @throws BadInputException if there is no such file
   */
  public static Input open(Path file, Encoding encoding) throws IOException {
    if (file.equals(STANDARD_INPUT)) {
      StoredBytes stored = new StoredBytes(System.in, false);
      return new Input(Path.of("standard input"), OptionalLong.empty(), stored, encoding);
    }
    requireReadable(file);
    OptionalLong size =
        Files.isRegularFile(file) ? OptionalLong.of(Files.size(file)) : OptionalLong.empty();
    StoredBytes stored = new StoredBytes(Files.newInputStream(file), true);
    try {
      return new Input(file, size, stored, encoding);
    } catch (IOException | RuntimeException failure) {
      stored.close();
      throw failure;
    }
  }

  /** Other bytes of a file, whose reading an interrupt cancels as well. */
  public static InputStream interruptible(InputStream in) {
    return new StoredBytes(in, true);
  }

  private static void requireReadable(Path file) {
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    if (!Files.isReadable(file)) {
      throw new BadInputException(file + ": no permission to read it");
    }
  }

  /** What messages call this input. For a regular file it is the path. */
  public Path name() {
    return name;
  }

  public InputStream bytes() {
    return bytes;
  }

  public Encoding encoding() {
    return encoding;
  }

  public HeapDemand demand() {
    return demand;
  }

  /** The next few thousand bytes, which stay unread. */
  public byte[] peek() throws IOException {
    bytes.mark(HEAD_BYTES);
    byte[] head = bytes.readNBytes(HEAD_BYTES);
    bytes.reset();
    return head;
  }

  /** False if the file is too small to hold so many bytes, however well they are packed. */
  public boolean mayHold(double size) {
    return storedSize.isEmpty()
        || size <= (double) storedSize.getAsLong() * (packed ? Gzip.BEST_RATIO : 1);
  }

  /** How much of a regular file has been read, from 0 to 1; 1 if its size is unknown. */
  public double fractionRead() {
    return storedSize.isEmpty() ? 1 : Math.min(1, (double) stored.count() / storedSize.getAsLong());
  }

  /** Reads on to gzip's checksum, without which damage could pass for data. */
  public void verify() throws IOException {
    if (packed) {
      bytes.transferTo(OutputStream.nullOutputStream());
    }
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
