package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;

/**
 * A linear map between expansions and their coordinates in a basis whose every function is even or
 * odd. It has a small matrix for each part of a {@link ParitySplit}.
 */
final class Packing {
  /** Expansions at a time: enough to repay reading the matrices, and their parts stay in cache. */
  private static final int BLOCK = 20;

  /** Room for one expansion's mirror images, and for a block's parts and coordinates. */
  private record Buffers(double[] images, double[] parts, double[] coordinates) {}

  private final ParitySplit split;
  private final Matrix[] maps;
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
   * @param maps for each part: its columns by its coordinates to pack, or the transpose to unpack
   * @param ranks for each part, the place of each of its coordinates in a packed expansion
   */
  Packing(ParitySplit split, Matrix[] maps, int[][] ranks) {
    this.split = split;
    this.maps = maps;
    this.ranks = ranks;
    stride = split.parts() * split.width();
    firsts = new int[ranks.length + 1];
    places = new int[Arrays.stream(ranks).mapToInt(part -> part.length).sum()];
    for (int part = 0; part < ranks.length; part++) {
      firsts[part + 1] = firsts[part] + Backend.padded(ranks[part].length);
      for (int i = 0; i < ranks[part].length; i++) {
        places[ranks[part][i]] = firsts[part] + i;
      }
    }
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
    return Double.BYTES
        * (Arrays.stream(maps).mapToLong(map -> map.data().length).sum() + 4L * BLOCK * stride);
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

  /** The map that unpacks, if this one packs with an orthonormal basis. */
  Packing transpose() {
    return new Packing(
        split, Arrays.stream(maps).map(Matrix::transpose).toArray(Matrix[]::new), ranks);
  }

  /** Adds the coordinates of expansions to packed ones. */
  void pack(int count, double[] expansions, int[] from, double[] packed, int[] to) {
    Buffers room = borrow();
    int length = firsts[maps.length];
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      for (int i = 0; i < block; i++) {
        split.split(expansions, from[first + i], room.images(), room.parts(), i * stride);
      }
      Arrays.fill(room.coordinates(), 0, block * length, 0);
      for (int part = 0; part < maps.length; part++) {
        maps[part].multiplyRows(
            block,
            room.parts(),
            partRows(block, part),
            room.coordinates(),
            coordinateRows(block, part));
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
      Arrays.fill(room.parts(), 0, block * stride, 0);
      for (int part = 0; part < maps.length; part++) {
        maps[part].multiplyRows(
            block,
            room.coordinates(),
            coordinateRows(block, part),
            room.parts(),
            partRows(block, part));
      }
      for (int i = 0; i < block; i++) {
        split.join(room.parts(), i * stride, room.images(), expansions, to[first + i]);
      }
    }
    idle.add(room);
  }

  private int[] partRows(int block, int part) {
    return Matrix.starts(block, stride, part * split.width());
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
