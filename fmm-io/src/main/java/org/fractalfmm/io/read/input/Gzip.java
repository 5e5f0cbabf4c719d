package org.fractalfmm.io.read.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.fractalfmm.api.BadInputException;

/** Unpacks gzip, and reports damage as bad input that names the file. */
final class Gzip extends GZIPInputStream {
  /** The most that gzip can compress: deflate spends at least 2 bits on 258 bytes. */
  static final int BEST_RATIO = 1032;

  private final Path file;

  private Gzip(InputStream packed, Path file) throws IOException {
    super(packed, 1 << 16);
    this.file = file;
  }

  static boolean starts(byte[] head) {
    return head.length >= 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
  }

  static InputStream unpack(InputStream packed, Path file) throws IOException {
    try {
      return new Gzip(packed, file);
    } catch (EOFException | ZipException damage) {
      throw problem(file, damage);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      return super.read(buffer, offset, length);
    } catch (EOFException | ZipException damage) {
      throw problem(file, damage);
    }
  }

  private static BadInputException problem(Path file, IOException damage) {
    String what = damage instanceof EOFException ? "cut short" : "damaged";
    return new BadInputException(
        "%s: the gzip data is %s; copy or compress the file again".formatted(file, what), damage);
  }
}
