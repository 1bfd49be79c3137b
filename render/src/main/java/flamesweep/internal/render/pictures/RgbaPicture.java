package flamesweep.internal.render.pictures;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A picture with straight alpha.
 *
 * @param alpha as a grey picture of the same size; absent where the file has none
 */
public record RgbaPicture(Picture colors, @Nullable Picture alpha) implements Serializable {
  /** Less than this share of the area is a stray pixel, or the rounding of shrinking. */
  private static final double LEAST_TRANSPARENCY = 1e-3;

  /** The alpha of a pixel, which is counted along rows from the top. */
  public float alphaOf(int pixel) {
    return alpha == null ? 1 : alpha.rgb()[3 * pixel];
  }

  /** Whether a noticeable part of it lets the ground through. */
  public boolean isTransparent() {
    double clear = 0;
    for (int pixel = 0; pixel < colors.size().pixels(); pixel++) {
      clear += 1 - alphaOf(pixel);
    }
    return clear >= LEAST_TRANSPARENCY * (double) colors.size().pixels();
  }

  /** Laid over a colour, by blending sRGB values. */
  public Picture over(Rgba ground) {
    double[] behind = ground.toArray();
    float[] rgb = new float[colors.rgb().length];
    for (int i = 0; i < rgb.length; i++) {
      float cover = alphaOf(i / 3);
      rgb[i] = Math.clamp(cover * colors.rgb()[i] + (1 - cover) * (float) behind[i % 3], 0f, 1f);
    }
    return new Picture(colors.size(), rgb);
  }
}
