package flamesweep.internal.flame.curve;

import flamesweep.internal.flame.Affine;

/** A base recursed to some depth, and the way back for gradients. Both cost as the segments do. */
public final class Expansion {
  private final BaseShape base;
  private final Affine placement;

  /** The vertices at each depth from 0, in the base's plane. */
  private final double[][] stages;

  public Expansion(BaseShape base, int depth, Affine placement) {
    this.base = base;
    this.placement = placement;
    stages = new double[depth + 1][];
    stages[0] = new double[] {0, 0, 1, 0};
    for (int k = 0; k < depth; k++) {
      stages[k + 1] = deepen(stages[k]);
    }
  }

  private double[] deepen(double[] whole) {
    int segments = whole.length / 2 - 1;
    double[] deeper = new double[2 * (base.pieces() * segments + 1)];
    for (int piece = 0, out = 0; piece < base.pieces(); piece++) {
      Affine map = base.similarity(piece);
      boolean reversed = base.flips().get(piece).reverses();
      for (int j = 0; j < segments; j++, out += 2) {
        int in = 2 * (reversed ? segments - j : j);
        deeper[out] = map.mapX(whole[in], whole[in + 1]);
        deeper[out + 1] = map.mapY(whole[in], whole[in + 1]);
      }
    }
    deeper[deeper.length - 2] = 1;
    return deeper;
  }

  /** After the placement; x and y interleaved. */
  public double[] vertices() {
    double[] last = stages[stages.length - 1];
    double[] placed = new double[last.length];
    for (int i = 0; i < last.length; i += 2) {
      placed[i] = placement.mapX(last[i], last[i + 1]);
      placed[i + 1] = placement.mapY(last[i], last[i + 1]);
    }
    return placed;
  }

  /** Given the gradient of {@link #vertices}, that of the base's offsets. */
  public double[] backward(double[] ofVertices) {
    double[] gradient = new double[ofVertices.length];
    for (int i = 0; i < gradient.length; i += 2) {
      pullBack(placement, ofVertices[i], ofVertices[i + 1], gradient, i);
    }
    double[] ofCorners = new double[2 * (base.pieces() + 1)];
    for (int k = stages.length - 2; k >= 0; k--) {
      gradient = undeepen(stages[k], gradient, ofCorners);
    }
    return base.offsetGradient(ofCorners);
  }

  /** Adds to the corners' gradient, and returns that of {@code whole}. */
  private double[] undeepen(double[] whole, double[] ofDeeper, double[] ofCorners) {
    int segments = whole.length / 2 - 1;
    double[] ofWhole = new double[whole.length];
    for (int piece = 0, out = 0; piece < base.pieces(); piece++) {
      Affine map = base.similarity(piece);
      Flip flip = base.flips().get(piece);
      int origin = 2 * (flip.reverses() ? piece + 1 : piece);
      int tip = 2 * (flip.reverses() ? piece : piece + 1);
      for (int j = 0; j < segments; j++, out += 2) {
        int in = 2 * (flip.reverses() ? segments - j : j);
        double dx = ofDeeper[out];
        double dy = ofDeeper[out + 1];
        pullBack(map, dx, dy, ofWhole, in);
        // As complex numbers, the vertex is origin + (tip - origin) * (x + iy).
        double x = whole[in];
        double y = flip.reflects() ? -whole[in + 1] : whole[in + 1];
        double ofTipX = dx * x + dy * y;
        double ofTipY = dy * x - dx * y;
        ofCorners[tip] += ofTipX;
        ofCorners[tip + 1] += ofTipY;
        ofCorners[origin] += dx - ofTipX;
        ofCorners[origin + 1] += dy - ofTipY;
      }
    }
    return ofWhole;
  }

  private static void pullBack(Affine map, double dx, double dy, double[] gradient, int at) {
    gradient[at] += dx * map.a() + dy * map.d();
    gradient[at + 1] += dx * map.b() + dy * map.e();
  }
}
