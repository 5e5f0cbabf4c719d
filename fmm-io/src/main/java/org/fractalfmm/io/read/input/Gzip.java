package org.fractalfmm.io.read.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.fractalfmm.api.BadInputException;

/** Unpacks gzip, and reports damage as bad input that names the file. */
final class Gzip extends GZIPInputStream {
  /** The most that gzip can compress: deflate spends at least 2 bits on 258 bytes. */
  static final int BEST_RATIO = 1032;

  /** A member ends with its checksum and its length. */
  private static final int TRAILER_BYTES = 8;

  private final Path file;
  private final PackedBytes packed;

  /** Where the bytes end that the inflater was last given. */
  private long filledTo;

  /** Also knows where the last byte was that is no padding. */
  private static final class PackedBytes extends StoredBytes {
    private long contentEnd;

    PackedBytes(InputStream in) {
      super(in, true);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      long start = count();
      int read = super.read(buffer, offset, length);
      int content = read;
      while (content > 0 && "\0\r\n ".indexOf(buffer[offset + content - 1]) >= 0) {
        content--;
      }
      contentEnd = content > 0 ? start + content : contentEnd;
      return read;
    }
  }

  private Gzip(PackedBytes packed, Path file) throws IOException {
    super(packed, 1 << 16);
    this.packed = packed;
    this.file = file;
  }

  static boolean starts(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  static InputStream unpack(InputStream packed, Path file) throws IOException {
    try {
      return new Gzip(new PackedBytes(packed), file);
    } catch (EOFException | ZipException damage) {
      throw problem(file, damage);
    }
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    filledTo = packed.count();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      int read = super.read(buffer, offset, length);
      if (read < 0) {
        requireEnd();
      }
      return read;
    } catch (EOFException | ZipException damage) {
      throw problem(file, damage);
    }
  }

  /** The JDK takes a later member whose header it cannot read for the end of the data. */
  private void requireEnd() throws IOException {
    long end = filledTo - inf.getRemaining() + TRAILER_BYTES;
    packed.transferTo(OutputStream.nullOutputStream());
    if (packed.contentEnd > end) {
      throw new BadInputException(
          file
              + ": the gzip data is cut short or damaged after a whole member; copy or compress the file again");
    }
  }

  private static BadInputException problem(Path file, IOException damage) {
    String what = damage instanceof EOFException ? "cut short" : "damaged";
    return new BadInputException(
        "%s: the gzip data is %s; copy or compress the file again".formatted(file, what), damage);
  }
}
