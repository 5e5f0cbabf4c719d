package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.PanelMatrix;

/**
 * A linear map between expansions and their coordinates in a basis whose every function is even or
 * odd. It has a small matrix for each field and each part of a {@link ParitySplit}, and works on
 * one field at a time, whose parts then stay in cache.
 */
final class Packing {
  /** Expansions at a time: enough to repay reading the matrices. */
  private static final int BLOCK = 20;

  /** Room for one expansion's mirror images, and for a block's parts and coordinates. */
  private record Buffers(double[] images, double[] parts, double[] coordinates) {}

  private final ParitySplit split;
  private final ParitySplit[] fields;

  /** As [part][field]. */
  private final PanelMatrix[][] maps;

  private final int[][] ranks;

  /** Where each part's coordinates start in a row of the buffer, and then that row's length. */
  private final int[] firsts;

  /** For each coordinate of a packed expansion, its place in that row. */
  private final int[] places;

  private final int stride;
  private final Queue<Buffers> idle = new ConcurrentLinkedQueue<>();

  /**
   * Makes a map that either packs or unpacks.
   *
   * @param maps for each part, its {@link #toPack} or its {@link #toUnpack}
   * @param ranks for each part, the place of each of its coordinates in a packed expansion
   */
  Packing(ParitySplit split, PanelMatrix[][] maps, int[][] ranks) {
    this.split = split;
    this.maps = maps;
    this.ranks = ranks;
    fields =
        IntStream.range(0, split.fields()).mapToObj(split::ofField).toArray(ParitySplit[]::new);
    stride = split.parts() * fields[0].width();
    firsts = new int[ranks.length + 1];
    places = new int[Arrays.stream(ranks).mapToInt(part -> part.length).sum()];
    for (int part = 0; part < ranks.length; part++) {
      firsts[part + 1] = firsts[part] + Backend.padded(ranks[part].length);
      for (int i = 0; i < ranks[part].length; i++) {
        places[ranks[part][i]] = firsts[part] + i;
      }
    }
  }

  /** Each field's rows of a part's map from columns to coordinates. */
  static PanelMatrix[] toPack(ParitySplit split, Matrix map) {
    return IntStream.range(0, split.fields())
        .mapToObj(split::columnsOf)
        .map(rows -> new PanelMatrix(map.selectRows(rows, rows.length)))
        .toArray(PanelMatrix[]::new);
  }

  /** Each field's columns of a part's map from coordinates to columns. */
  static PanelMatrix[] toUnpack(ParitySplit split, Matrix map) {
    return IntStream.range(0, split.fields())
        .mapToObj(split::columnsOf)
        .map(columns -> new PanelMatrix(map.selectColumns(columns)))
        .toArray(PanelMatrix[]::new);
  }

  ParitySplit split() {
    return split;
  }

  int[][] ranks() {
    return ranks;
  }

  /** The number of coordinates. */
  int size() {
    return places.length;
  }

  /** The memory of the matrices, and of the buffers of a few threads. */
  long bytes() {
    return Arrays.stream(maps).flatMap(Arrays::stream).mapToLong(PanelMatrix::bytes).sum()
        + 4L * Double.BYTES * BLOCK * stride;
  }

  /** For each coordinate, what a set of reflections multiplies it by. */
  double[] signs(int set) {
    double[] signs = new double[Backend.padded(size())];
    for (int part = 0; part < ranks.length; part++) {
      for (int rank : ranks[part]) {
        signs[rank] = Reflections.sign(set, part);
      }
    }
    return signs;
  }

  /** Adds the coordinates of expansions to packed ones. */
  void pack(int count, double[] expansions, int[] from, double[] packed, int[] to) {
    Buffers room = borrow();
    int length = firsts[maps.length];
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      Arrays.fill(room.coordinates(), 0, block * length, 0);
      for (int field = 0; field < fields.length; field++) {
        int at = field * split.nodes()[0].length;
        for (int i = 0; i < block; i++) {
          fields[field].split(
              expansions, from[first + i] + at, room.images(), room.parts(), i * stride);
        }
        for (int part = 0; part < maps.length; part++) {
          maps[part][field].multiplyRows(
              block,
              room.parts(),
              partRows(block, part),
              room.coordinates(),
              coordinateRows(block, part));
        }
      }
      for (int i = 0; i < block; i++) {
        addCoordinates(room.coordinates(), i * length, packed, to[first + i]);
      }
    }
    idle.add(room);
  }

  /** Adds packed expansions to whole ones. They may have only the first so many coordinates. */
  void unpack(
      int count, int coordinates, double[] packed, int[] from, double[] expansions, int[] to) {
    Buffers room = borrow();
    int length = firsts[maps.length];
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      Arrays.fill(room.coordinates(), 0, block * length, 0);
      for (int i = 0; i < block; i++) {
        setCoordinates(packed, from[first + i], coordinates, room.coordinates(), i * length);
      }
      for (int field = 0; field < fields.length; field++) {
        Arrays.fill(room.parts(), 0, block * stride, 0);
        for (int part = 0; part < maps.length; part++) {
          maps[part][field].multiplyRows(
              block,
              room.coordinates(),
              coordinateRows(block, part),
              room.parts(),
              partRows(block, part));
        }
        int at = field * split.nodes()[0].length;
        for (int i = 0; i < block; i++) {
          fields[field].join(
              room.parts(), i * stride, room.images(), expansions, to[first + i] + at);
        }
      }
    }
    idle.add(room);
  }

  private int[] partRows(int block, int part) {
    return Matrix.starts(block, stride, part * fields[0].width());
  }

  private int[] coordinateRows(int block, int part) {
    return Matrix.starts(block, firsts[maps.length], firsts[part]);
  }

  private void addCoordinates(double[] row, int at, double[] packed, int to) {
    for (int i = 0; i < places.length; i++) {
      packed[to + i] += row[at + places[i]];
    }
  }

  private void setCoordinates(double[] packed, int from, int count, double[] row, int at) {
    for (int i = 0; i < count; i++) {
      row[at + places[i]] = packed[from + i];
    }
  }

  private Buffers borrow() {
    Buffers room = idle.poll();
    return room != null
        ? room
        : new Buffers(
            new double[stride],
            new double[BLOCK * stride],
            new double[BLOCK * firsts[maps.length]]);
  }
}
