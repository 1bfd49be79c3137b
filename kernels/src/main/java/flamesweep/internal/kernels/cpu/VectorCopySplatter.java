package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.layout.CopyLayout.FROM;
import static flamesweep.internal.kernels.layout.CopyLayout.SPAN;
import static flamesweep.internal.kernels.training.MotifPyramid.COLOR;
import static flamesweep.internal.kernels.training.MotifPyramid.POINT;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.layout.CopyLayout;
import flamesweep.internal.kernels.layout.ScalarMap;
import flamesweep.internal.kernels.training.CopySplatter;
import flamesweep.internal.kernels.training.MotifPyramid;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** A motif's copies, with a cell's four channels in one vector. */
final class VectorCopySplatter implements CopySplatter {
  private static final VectorSpecies<Float> CELL = FloatVector.SPECIES_128;

  private final MotifPyramid motif;

  /** Six vectors, whose lanes add up to an affine's gradient. */
  private final float[] lanes = new float[6 * 4];

  VectorCopySplatter(MotifPyramid motif) {
    this.motif = motif;
  }

  @Override
  public void splat(float[] copies, int count, Size grid, float[] cells) {
    Arrays.fill(cells, 0);
    for (int at = 0; at < CopyLayout.LENGTH * count; at += CopyLayout.LENGTH) {
      int level = (int) copies[at + CopyLayout.LEVEL];
      splat(
          copies,
          at,
          motif.start(level),
          motif.start(level + 1),
          grid.width(),
          grid.height(),
          cells);
    }
  }

  private void splat(
      float[] copies, int at, int first, int end, int width, int height, float[] cells) {
    float[] points = motif.points();
    FloatVector from = FloatVector.fromArray(CELL, copies, at + FROM);
    FloatVector span = FloatVector.fromArray(CELL, copies, at + SPAN);
    for (int point = first; point < end; point += POINT) {
      float x = ScalarMap.row(copies, at, points[point], points[point + 1]);
      float y = ScalarMap.row(copies, at + 3, points[point], points[point + 1]);
      if (x >= 0 && y >= 0 && x < (float) (width - 1) && y < (float) (height - 1)) {
        int above = 4 * (((int) y) * width + (int) x);
        int below = above + 4 * width;
        FloatVector color =
            FloatVector.fromArray(CELL, points, point + COLOR)
                .mul(span)
                .add(from.mul(points[point + COLOR + 3]));
        FloatVector lower = color.mul(y - (int) y);
        FloatVector upper = color.sub(lower);
        FloatVector upperRight = upper.mul(x - (int) x);
        FloatVector lowerRight = lower.mul(x - (int) x);
        FloatVector.fromArray(CELL, cells, above)
            .add(upper.sub(upperRight))
            .intoArray(cells, above);
        FloatVector.fromArray(CELL, cells, above + 4).add(upperRight).intoArray(cells, above + 4);
        FloatVector.fromArray(CELL, cells, below)
            .add(lower.sub(lowerRight))
            .intoArray(cells, below);
        FloatVector.fromArray(CELL, cells, below + 4).add(lowerRight).intoArray(cells, below + 4);
      }
    }
  }

  @Override
  public void gather(float[] copies, int count, Size grid, float[] dCells, float[] gradient) {
    Arrays.fill(gradient, 0, CopyLayout.LENGTH * count, 0);
    for (int at = 0; at < CopyLayout.LENGTH * count; at += CopyLayout.LENGTH) {
      int level = (int) copies[at + CopyLayout.LEVEL];
      Arrays.fill(lanes, 0);
      gather(
          copies,
          at,
          motif.start(level),
          motif.start(level + 1),
          grid.width(),
          grid.height(),
          dCells,
          gradient);
      for (int i = 0; i < lanes.length; i++) {
        gradient[at + CopyLayout.AFFINE + i / 4] += lanes[i];
      }
    }
  }

  /** Sums are kept in arrays, since a vector that is carried past a branch would be boxed. */
  private void gather(
      float[] copies,
      int at,
      int first,
      int end,
      int width,
      int height,
      float[] dCells,
      float[] gradient) {
    float[] points = motif.points();
    float[] sums = lanes;
    FloatVector from = FloatVector.fromArray(CELL, copies, at + FROM);
    FloatVector span = FloatVector.fromArray(CELL, copies, at + SPAN);
    for (int point = first; point < end; point += POINT) {
      float u = points[point];
      float v = points[point + 1];
      float x = ScalarMap.row(copies, at, u, v);
      float y = ScalarMap.row(copies, at + 3, u, v);
      if (x >= 0 && y >= 0 && x < (float) (width - 1) && y < (float) (height - 1)) {
        int above = 4 * (((int) y) * width + (int) x);
        int below = above + 4 * width;
        FloatVector upperLeft = FloatVector.fromArray(CELL, dCells, above);
        FloatVector lowerLeft = FloatVector.fromArray(CELL, dCells, below);
        FloatVector upperStep = FloatVector.fromArray(CELL, dCells, above + 4).sub(upperLeft);
        FloatVector lowerStep = FloatVector.fromArray(CELL, dCells, below + 4).sub(lowerLeft);
        FloatVector upper = upperStep.mul(x - (int) x).add(upperLeft);
        FloatVector down = lowerStep.mul(x - (int) x).add(lowerLeft).sub(upper);
        FloatVector d = down.mul(y - (int) y).add(upper);
        FloatVector own = FloatVector.fromArray(CELL, points, point + COLOR);
        float alpha = points[point + COLOR + 3];
        FloatVector color = own.mul(span).add(from.mul(alpha));
        FloatVector dX = lowerStep.sub(upperStep).mul(y - (int) y).add(upperStep).mul(color);
        FloatVector dY = down.mul(color);
        d.mul(alpha)
            .add(FloatVector.fromArray(CELL, gradient, at + FROM))
            .intoArray(gradient, at + FROM);
        d.mul(own)
            .add(FloatVector.fromArray(CELL, gradient, at + SPAN))
            .intoArray(gradient, at + SPAN);
        dX.mul(u).add(FloatVector.fromArray(CELL, sums, 0)).intoArray(sums, 0);
        dX.mul(v).add(FloatVector.fromArray(CELL, sums, 4)).intoArray(sums, 4);
        dX.add(FloatVector.fromArray(CELL, sums, 8)).intoArray(sums, 8);
        dY.mul(u).add(FloatVector.fromArray(CELL, sums, 12)).intoArray(sums, 12);
        dY.mul(v).add(FloatVector.fromArray(CELL, sums, 16)).intoArray(sums, 16);
        dY.add(FloatVector.fromArray(CELL, sums, 20)).intoArray(sums, 20);
      }
    }
  }
}
