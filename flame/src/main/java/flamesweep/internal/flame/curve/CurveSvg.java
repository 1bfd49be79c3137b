package flamesweep.internal.flame.curve;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Size;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes a curve as one unbroken SVG path, which a plotter or a cutter can follow. */
public final class CurveSvg {
  /** At some 17 bytes each, the path stays under the 10 MB that libxml2 allows an attribute. */
  static final int MAX_SEGMENTS = 1 << 19;

  private static final int SIDE = 1000;
  private static final int VERTICES_A_LINE = 6;

  private CurveSvg() {}

  /**
   * The file's text. The line has hard edges, and as much ink as the soft one.
   *
   * @throws InputException if the curve has too many segments
   */
  public static String write(Curve curve) {
    if (curve.segments() > MAX_SEGMENTS) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The curve has %,.0f segments, and an SVG file may have %,d. Use fewer --levels, or a lower depth.",
              curve.segments(),
              MAX_SEGMENTS));
    }
    Size size = Size.withLongerSide(SIDE, curve.aspect());
    double scale = SIDE / 2.0;
    double width =
        Math.sqrt(Math.PI)
            * curve.sigma()
            * scale
            * StrictMath.pow(usualScale(curve.base()), curve.levels());
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d">
        <rect width="%1$d" height="%2$d" fill="%3$s"/>
        <path fill="none" stroke="%4$s" stroke-width="%5$s" stroke-linecap="round" stroke-linejoin="round" d="M%6$s"/>
        </svg>
        """,
        size.width(),
        size.height(),
        curve.background().toHex(),
        curve.ink().toHex(),
        new BigDecimal(width, new MathContext(4)).toPlainString(),
        path(
            curve.vertices(),
            new Affine(scale, 0, size.width() / 2.0, 0, scale, size.height() / 2.0)));
  }

  /** The pieces' mean scale, each counting by its length. */
  private static double usualScale(BaseShape base) {
    double lengths = 0;
    double squares = 0;
    for (int piece = 0; piece < base.pieces(); piece++) {
      lengths += base.scale(piece);
      squares += base.scale(piece) * base.scale(piece);
    }
    return squares / lengths;
  }

  private static String path(double[] vertices, Affine toPage) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < vertices.length; i += 2) {
      text.append(i % (2 * VERTICES_A_LINE) == 0 ? '\n' : ' ')
          .append(coordinate(toPage.mapX(vertices[i], vertices[i + 1])))
          .append(',')
          .append(coordinate(toPage.mapY(vertices[i], vertices[i + 1])));
    }
    return text.toString();
  }

  private static String coordinate(double value) {
    return BigDecimal.valueOf(Math.round(1000 * value), 3).stripTrailingZeros().toPlainString();
  }
}
