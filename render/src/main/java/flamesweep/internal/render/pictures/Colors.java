package flamesweep.internal.render.pictures;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.color.CMMException;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts to sRGB with straight alpha. */
final class Colors {
  private static final float FULL = 65535;

  private Colors() {}

  /**
   * Whether numbers in this space are sRGB values already. ImageIO gives untagged grey its linear
   * grey space, which it is not; converting from that is what brightens it.
   */
  static boolean isPlain(ColorSpace space) {
    return space.isCS_sRGB() || space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY));
  }

  /**
   * {@code profile}, if there is one, is what the numbers mean, in place of the decoder's space.
   */
  static RgbaPicture toPicture(Shrunk shrunk, byte @Nullable [] profile, Runnable onBadProfile) {
    float[] rgb;
    try {
      rgb =
          profile != null
              ? throughProfile(shrunk, ICC_Profile.getInstance(profile))
              : toSrgb(shrunk);
    } catch (IllegalArgumentException | CMMException e) {
      if (shrunk.space().getNumComponents() > 3) {
        throw e;
      }
      onBadProfile.run();
      rgb = asTheyAre(shrunk);
    }
    return new RgbaPicture(
        new Picture(shrunk.size(), rgb), shrunk.hasAlpha() ? alphaPlane(shrunk) : null);
  }

  private static Picture alphaPlane(Shrunk shrunk) {
    float[] grey = newRgb(shrunk);
    for (int i = 0; i < grey.length; i++) {
      grey[i] = alpha(shrunk, i / 3);
    }
    return new Picture(shrunk.size(), grey);
  }

  private static float[] toSrgb(Shrunk shrunk) {
    ColorSpace space = shrunk.space();
    if (isPlain(space)) {
      return asTheyAre(shrunk);
    }
    if (space instanceof ICC_ColorSpace tagged) {
      return throughProfile(shrunk, tagged.getProfile());
    }
    float[] rgb = newRgb(shrunk);
    float[] color = new float[space.getNumComponents()];
    for (int pixel = 0; pixel < rgb.length / 3; pixel++) {
      for (int i = 0; i < color.length; i++) {
        color[i] =
            space.getMinValue(i)
                + component(shrunk, pixel, i) * (space.getMaxValue(i) - space.getMinValue(i));
      }
      System.arraycopy(space.toRGB(color), 0, rgb, 3 * pixel, 3);
    }
    return rgb;
  }

  private static float[] asTheyAre(Shrunk shrunk) {
    float[] rgb = newRgb(shrunk);
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = component(shrunk, i / 3, i % 3);
    }
    return rgb;
  }

  private static float[] throughProfile(Shrunk shrunk, ICC_Profile profile) {
    if (ColorProfiles.isCS_sRGB(profile)) {
      return asTheyAre(shrunk);
    }
    int components = profile.getNumComponents();
    int width = shrunk.size().width();
    int height = shrunk.size().height();
    short[] source = new short[width * height * components];
    for (int i = 0; i < source.length; i++) {
      source[i] = (short) Math.round(component(shrunk, i / components, i % components) * FULL);
    }
    short[] converted = new short[width * height * 3];
    new ColorConvertOp(
            new ICC_Profile[] {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null)
        .filter(raster(source, shrunk.size(), components), raster(converted, shrunk.size(), 3));
    float[] rgb = newRgb(shrunk);
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = Short.toUnsignedInt(converted[i]) / FULL;
    }
    return rgb;
  }

  private static WritableRaster raster(short[] samples, Size size, int bands) {
    return Raster.createInterleavedRaster(
        new DataBufferUShort(samples, samples.length),
        size.width(),
        size.height(),
        size.width() * bands,
        bands,
        IntStream.range(0, bands).toArray(),
        null);
  }

  /** With alpha divided out. A grey picture has its one value in every component. */
  private static float component(Shrunk shrunk, int pixel, int index) {
    float alpha = alpha(shrunk, pixel);
    float value =
        shrunk
            .samples()[
            pixel * shrunk.channels() + Math.min(index, shrunk.space().getNumComponents() - 1)];
    return alpha > 0 ? Math.min(value / alpha, 1) : 0;
  }

  private static float alpha(Shrunk shrunk, int pixel) {
    return shrunk.hasAlpha() ? shrunk.samples()[(pixel + 1) * shrunk.channels() - 1] : 1;
  }

  private static float[] newRgb(Shrunk shrunk) {
    return new float[Math.toIntExact(3 * shrunk.size().pixels())];
  }
}
