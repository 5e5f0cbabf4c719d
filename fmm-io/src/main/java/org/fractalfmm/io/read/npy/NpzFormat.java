package org.fractalfmm.io.read.npy;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.input.Input;

/** NumPy's archive of arrays. Those that are as long as the coordinates make one table. */
public final class NpzFormat implements FileFormat {
  /** For {@link java.util.ServiceLoader}. */
  public NpzFormat() {}

  @Override
  public String name() {
    return "npz";
  }

  @Override
  public String description() {
    return "NumPy arrays in one archive, as columns under their names";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".npz");
  }

  /** It is read out of order, so it cannot be packed again. */
  @Override
  public List<String> extensions() {
    return plainExtensions();
  }

  @Override
  public boolean yields() {
    return true;
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    if (!Files.isRegularFile(input.name())) {
      throw new BadInputException(input.name() + ": a .npz archive must be a file, not a pipe");
    }
    try (ZipFile archive = new ZipFile(input.name().toFile())) {
      NpzTable table = new NpzTable(input.name(), request);
      for (ZipEntry entry :
          archive.stream().filter(entry -> entry.getName().endsWith(".npy")).toList()) {
        try (InputStream in = archive.getInputStream(entry)) {
          table.offer(entry.getName(), entry.getSize(), in);
        }
      }
      NpzTable.Members members = table.choose();
      NpyReader reader = new NpyReader(input, members.arrays(), members.request());
      for (int array = 0; array < members.arrays().size(); array++) {
        if (reader.wants(array)) {
          read(
              archive,
              archive.getEntry(members.entries().get(array)),
              members.arrays().get(array).header(),
              reader,
              array);
        }
      }
      return reader.finish();
    } catch (ZipException | EOFException damage) {
      throw new BadInputException(
          input.name()
              + " is no .npz archive, or is cut short or damaged; write it again with numpy.savez",
          damage);
    }
  }

  /** The JDK does not compare an entry with its checksum. */
  private static void read(
      ZipFile archive, ZipEntry entry, NpyHeader header, NpyReader reader, int array)
      throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(Input.interruptible(archive.getInputStream(entry)), new CRC32())) {
      in.skipNBytes(header.length());
      reader.read(array, in);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("the checksum of " + entry.getName() + " differs");
      }
    }
  }
}
