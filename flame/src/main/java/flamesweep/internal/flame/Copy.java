package flamesweep.internal.flame;

import java.io.Serializable;

/**
 * One place where a motif is drawn: a map that is applied just before plotting, and not fed back.
 *
 * @param weight the chance that a sample takes it, relative to the other copies
 * @param affine from the motif, after its layer's camera, to the frame
 * @param opacity how much its samples show, as a generator's
 * @param from what black in the motif becomes; in each channel, other colours lie on the way to
 *     {@code to}
 * @param to what white becomes
 */
public record Copy(double weight, Affine affine, double opacity, Rgba from, Rgba to)
    implements Serializable {
  /** The motif as it is. */
  public static final Copy PLAIN = new Copy(1, Affine.IDENTITY, 1, Rgba.BLACK, Rgba.WHITE);

  /** What its samples count for. */
  public double visibility() {
    return Generator.visibilityOf(opacity);
  }

  /** What a colour of the motif becomes. Its alpha is multiplied in, before and after. */
  public Rgba recolor(Rgba color) {
    double[] parts = color.toArray();
    for (int c = 0; c < 3; c++) {
      parts[c] =
          Math.max(0, from.toArray()[c] * (color.alpha() - parts[c]) + to.toArray()[c] * parts[c]);
    }
    return Rgba.of(parts, 0);
  }

  public Copy withColors(Rgba otherFrom, Rgba otherTo) {
    return new Copy(weight, affine, opacity, otherFrom, otherTo);
  }
}
