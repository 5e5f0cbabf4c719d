package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Products;

/**
 * Splits an expansion into parts that are even or odd under each of the kernel's {@link
 * Reflections}. The split is orthogonal. A part is known from the nodes of one octant, so it has an
 * eighth of the numbers: a column for each field and each such node.
 */
final class ParitySplit {
  private static final Products PRODUCTS = Backend.best().products();

  private final Reflections reflections;
  private final int[] fieldParities;
  private final double[][] nodes;

  /** As [set of reflections][node of the octant], the index of that node's mirror image. */
  private final int[][] images;

  // As [set of reflections * width + column], the place of a number in an expansion, and its
  // factor.
  private final int[] places;
  private final double[] factors;

  // By place, the first of those indices that has it, and its factor. A node on a mirror has more.
  private final int[] firsts;
  private final double[] firstFactors;
  private final int[] repeats;

  private final double[] hadamard;
  private final int[] hadamardRows;
  private final int width;

  private ParitySplit(
      Reflections reflections, int[] fieldParities, double[][] nodes, int[][] images) {
    this.reflections = reflections;
    this.fieldParities = fieldParities;
    this.nodes = nodes;
    this.images = images;
    int parts = parts();
    width = Backend.padded(columns());
    places = new int[parts * width];
    factors = new double[parts * width];
    for (int column = 0; column < columns(); column++) {
      int node = column / fields();
      int field = column % fields();
      int copies = parts;
      for (int axis : reflections.axes()) {
        copies *= nodes[axis][images[0][node]] == 0 ? 2 : 1; // It is its own mirror image.
      }
      for (int set = 0; set < parts; set++) {
        places[set * width + column] = field * nodes[0].length + images[set][node];
        factors[set * width + column] =
            Reflections.sign(set, fieldParities[field]) / Math.sqrt(copies);
      }
    }
    int[] used = IntStream.range(0, places.length).filter(i -> factors[i] != 0).toArray();
    firsts = new int[fields() * nodes[0].length];
    for (int i = used.length - 1; i >= 0; i--) {
      firsts[places[used[i]]] = used[i];
    }
    firstFactors = Arrays.stream(firsts).mapToDouble(i -> factors[i]).toArray();
    repeats = Arrays.stream(used).filter(i -> firsts[places[i]] != i).toArray();
    hadamard = new double[parts * parts];
    Arrays.setAll(hadamard, i -> Reflections.sign(i / parts, i % parts));
    hadamardRows = Matrix.starts(parts, parts);
  }

  /** The split of a whole tensor grid, whose nodes lie symmetrically with x varying fastest. */
  static ParitySplit ofGrid(Reflections reflections, int[] fieldParities, double[][] nodes) {
    int order = (int) Math.round(Math.pow(nodes[0].length, 1.0 / nodes.length));
    int[] octant =
        IntStream.range(0, nodes[0].length)
            .filter(
                node -> Arrays.stream(reflections.axes()).allMatch(axis -> nodes[axis][node] >= 0))
            .toArray();
    int[][] images = new int[reflections.images()][octant.length];
    for (int set = 0; set < images.length; set++) {
      for (int i = 0; i < octant.length; i++) {
        for (int axis = 0, stride = 1; axis < nodes.length; axis++, stride *= order) {
          int along = octant[i] / stride % order;
          images[set][i] +=
              stride * (reflections.direction(set, axis) > 0 ? along : order - 1 - along);
        }
      }
    }
    return new ParitySplit(reflections, fieldParities, nodes, images);
  }

  /** The split of values at some nodes of the octant and at their mirror images alone. */
  ParitySplit at(int[] chosen) {
    double[][] kept = new double[nodes.length][parts() * chosen.length];
    int[][] keptImages = new int[parts()][chosen.length];
    for (int i = 0; i < kept[0].length; i++) {
      keptImages[i / chosen.length][i % chosen.length] = i;
      for (int axis = 0; axis < nodes.length; axis++) {
        kept[axis][i] = nodes[axis][images[i / chosen.length][chosen[i % chosen.length]]];
      }
    }
    return new ParitySplit(reflections, fieldParities, kept, keptImages);
  }

  /** The split of one of the fields alone. */
  ParitySplit ofField(int field) {
    return new ParitySplit(reflections, new int[] {fieldParities[field]}, nodes, images);
  }

  /** The columns of a part that belong to a field. */
  int[] columnsOf(int field) {
    return Matrix.starts(images[0].length, fields(), field);
  }

  /** The nodes of an expansion, as [axis][node]. */
  double[][] nodes() {
    return nodes;
  }

  int fields() {
    return fieldParities.length;
  }

  /** The number of parts. A part's index is the set of reflections that negate it. */
  int parts() {
    return images.length;
  }

  /** The numbers in a part, as [node of the octant][field]. */
  int columns() {
    return images[0].length * fields();
  }

  /** The numbers in a part with their padding. */
  int width() {
    return width;
  }

  /** Writes the parts of an expansion one after the other, each of {@link #width}. */
  void split(double[] expansion, int at, double[] scratch, double[] parts, int partsAt) {
    for (int i = 0; i < places.length; i++) {
      scratch[i] = factors[i] * expansion[at + places[i]];
    }
    mix(scratch, 0, parts, partsAt);
  }

  /** The reverse of {@link #split}, which adds to the expansion. */
  void join(double[] parts, int partsAt, double[] scratch, double[] expansion, int at) {
    mix(parts, partsAt, scratch, 0);
    // In the expansion's order, which the processor can prefetch.
    for (int place = 0; place < firsts.length; place++) {
      expansion[at + place] += firstFactors[place] * scratch[firsts[place]];
    }
    for (int i : repeats) {
      expansion[at + places[i]] += factors[i] * scratch[i];
    }
  }

  /** The Hadamard transform between mirror images and parts, which is its own transpose. */
  private void mix(double[] in, int inAt, double[] out, int outAt) {
    Arrays.fill(out, outAt, outAt + places.length, 0);
    PRODUCTS.multiplyAdd(
        parts(),
        parts(),
        width,
        hadamard,
        hadamardRows,
        in,
        inAt,
        width,
        out,
        Matrix.starts(parts(), width, outAt));
  }
}
