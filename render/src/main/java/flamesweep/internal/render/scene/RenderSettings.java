package flamesweep.internal.render.scene;

import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a render's pixels, beside the scene and the backend.
 *
 * @param samples per layer, on the frame or off it
 * @param exposure multiplies the scene's own
 * @param background opaque, or {@link #TRANSPARENT}
 * @param layer the only layer to draw, counted from 0; absent for all
 * @param proof the only part of the picture to draw; absent for all
 */
public record RenderSettings(
    Size size,
    long samples,
    long seed,
    View view,
    double exposure,
    Rgba background,
    Quality quality,
    Style style,
    @Nullable Integer layer,
    Light light,
    @Nullable Crop proof)
    implements Serializable {
  public static final Rgba TRANSPARENT = new Rgba(0, 0, 0, 0);
  public static final int DEFAULT_SIDE = 2400;
  public static final int MAX_SIDE = RenderHints.MAX_SIDE;
  public static final long DEFAULT_SAMPLES = 1_000_000_000L;

  /** A pixel that gets them all still has sums that fit 63 bits. */
  public static final long MAX_SAMPLES = 1_000_000_000_000_000L;

  public RenderSettings {
    Ranges.check("The picture's longer side", size.longerSide(), 1, MAX_SIDE);
    Ranges.check("The number of samples", (double) samples, 1, (double) MAX_SAMPLES);
    Ranges.check("The exposure", exposure, 1e-6, 1e6);
    if (proof != null && !proof.isWithin(size)) {
      throw new IllegalArgumentException("A picture of " + size + " has no part " + proof);
    }
  }

  /** The usual settings for a scene of this shape. */
  public static RenderSettings of(double aspect, Rgba background) {
    return new RenderSettings(
        Size.withLongerSide(DEFAULT_SIDE, aspect),
        DEFAULT_SAMPLES,
        1,
        View.WHOLE,
        1,
        background,
        Quality.PRINT,
        Style.STANDARD,
        null,
        Light.UNCHANGED,
        null);
  }

  /** The pixels that are drawn. */
  public Crop crop() {
    return proof != null ? proof : Crop.whole(size);
  }

  public boolean transparent() {
    return background.alpha() < 1;
  }

  public RenderSettings withSize(Size other) {
    return new RenderSettings(
        other, samples, seed, view, exposure, background, quality, style, layer, light, proof);
  }

  public RenderSettings withSamples(long other) {
    return new RenderSettings(size, other, seed, view, exposure, background, quality, style, layer, light, proof);
  }

  public RenderSettings withSeed(long other) {
    return new RenderSettings(
        size, samples, other, view, exposure, background, quality, style, layer, light, proof);
  }

  public RenderSettings withView(View other) {
    return new RenderSettings(
        size, samples, seed, other, exposure, background, quality, style, layer, light, proof);
  }

  public RenderSettings withExposure(double other) {
    return new RenderSettings(size, samples, seed, view, other, background, quality, style, layer, light, proof);
  }

  public RenderSettings withBackground(Rgba other) {
    return new RenderSettings(size, samples, seed, view, exposure, other, quality, style, layer, light, proof);
  }

  public RenderSettings withQuality(Quality other) {
    return new RenderSettings(size, samples, seed, view, exposure, background, other, style, layer, light, proof);
  }

  public RenderSettings withStyle(Style other) {
    return new RenderSettings(
        size, samples, seed, view, exposure, background, quality, other, layer, light, proof);
  }

  public RenderSettings withLayer(@Nullable Integer other) {
    return new RenderSettings(
        size, samples, seed, view, exposure, background, quality, style, other, light, proof);
  }

  public RenderSettings withLight(Light other) {
    return new RenderSettings(
        size, samples, seed, view, exposure, background, quality, style, layer, other, proof);
  }

  public RenderSettings withProof(@Nullable Crop other) {
    return new RenderSettings(
        size, samples, seed, view, exposure, background, quality, style, layer, light, other);
  }
}
