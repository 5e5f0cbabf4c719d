package org.fractalfmm.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.junit.jupiter.api.io.TempDir;

/** Saves files and reads them back as rows of coordinates and charges. */
abstract class ReaderFixture {
  @TempDir Path folder;
  final List<String> notices = new ArrayList<>();
  SourceRequest request = SourceRequest.defaults().withNotices(notices::add);

  Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path save(String name, byte[] content) throws IOException {
    return Files.write(folder.resolve(name), content);
  }

  double[][] rows(Path file) throws IOException {
    PointSet set = PointFiles.read(file, request);
    int axes = set.points().dimension();
    int size = request.chargeSize();
    double[][] rows = new double[set.points().size()][axes + size * set.charges().size()];
    for (int row = 0; row < rows.length; row++) {
      for (int axis = 0; axis < axes; axis++) {
        rows[row][axis] = set.points().coordinate(row, axis);
      }
      for (int side = 0; side < set.charges().size(); side++) {
        System.arraycopy(set.charges().get(side), row * size, rows[row], axes + side * size, size);
      }
    }
    return rows;
  }

  void assertRefused(Path file, String message) {
    assertThatThrownBy(() -> rows(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file.getFileName().toString(), message);
  }
}
