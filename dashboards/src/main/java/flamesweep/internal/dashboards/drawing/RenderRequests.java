package flamesweep.internal.dashboards.drawing;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.View;

/** Turns what the page asks for into render settings, within the server's limits. */
public final class RenderRequests {
  static final int MAX_PREVIEW_SIDE = 1600;
  static final int MAX_FILE_SIDE = 12_000;
  static final long MAX_FILE_SAMPLES = 10_000_000_000L;

  private static final int MIN_SIDE = 16;
  private static final long MAX_THUMBNAIL_SAMPLES = 30_000_000;
  private static final double SCREEN_SAMPLES_PER_PIXEL = 64;
  private static final double MIN_SCREEN_SAMPLES = 4e6;
  private static final double MAX_SCREEN_SAMPLES = 1e9;

  private RenderRequests() {}

  /**
   * A picture for the screen: {@code size}, and optionally a region, exposure, background and
   * layer.
   */
  public static RenderSettings preview(Scene scene, Query request) {
    return forScreen(scene, framed(scene, request, MAX_PREVIEW_SIDE));
  }

  /** The whole picture, for the screen. */
  public static RenderSettings whole(Scene scene, int longerSide) {
    return forScreen(
        scene, scene.defaults().withSize(Size.withLongerSide(longerSide, scene.aspect())));
  }

  /** As {@link #preview}, with {@code samples} and at print quality. */
  public static RenderSettings file(Scene scene, Query request) {
    return framed(scene, request, MAX_FILE_SIDE)
        .withSamples(request.whole("samples", 1, MAX_FILE_SAMPLES));
  }

  /** The file's {@code format}, as the end of its name. */
  public static String extension(Query request) {
    String format = request.text("format").orElse("png");
    if (!format.equals("png") && !format.equals("jpg")) {
      throw new InputException(
          Quoted.of(format) + " is not a format of the dashboard's. Use png or jpg.");
    }
    return format;
  }

  /** A small picture of the same view as a file's. */
  static RenderSettings thumbnail(Scene scene, RenderSettings file, int longerSide) {
    RenderSettings small =
        forScreen(scene, file.withSize(Size.withLongerSide(longerSide, scene.aspect())));
    return small.withSamples(Math.min(small.samples(), MAX_THUMBNAIL_SAMPLES));
  }

  private static RenderSettings framed(Scene scene, Query request, int maxSide) {
    RenderSettings usual = scene.defaults();
    return usual
        .withSize(
            Size.withLongerSide((int) request.whole("size", MIN_SIDE, maxSide), scene.aspect()))
        .withView(new View(request.real("zoom", 1), request.real("x", 0), request.real("y", 0)))
        .withExposure(request.real("exposure", 1))
        .withBackground(request.text("background").map(Rgba::parse).orElse(usual.background()))
        .withLayer(
            request.has("layer") ? (int) request.whole("layer", 1, scene.layers()) - 1 : null);
  }

  private static RenderSettings forScreen(Scene scene, RenderSettings settings) {
    // Zooming in leaves fewer samples on the frame.
    double zoom = Math.max(1, settings.view().zoom());
    double samples = SCREEN_SAMPLES_PER_PIXEL * settings.size().pixels() * zoom * zoom;
    Quality print = settings.quality();
    // Supersampling would take four times the memory, and so strips, and so longer.
    Quality quick = new Quality(1, Filter.BOX, 1, print.densityRadius(), print.keepTone());
    return settings
        .withSamples((long) Math.clamp(samples, MIN_SCREEN_SAMPLES, MAX_SCREEN_SAMPLES))
        .withQuality(scene instanceof SampledScene ? quick : print);
  }
}
