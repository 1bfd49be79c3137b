package flamesweep.internal.dashboards.drawing;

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
public final class Orders {
  static final int MAX_PREVIEW_SIDE = 1600;
  static final int MAX_FILE_SIDE = 12_000;
  static final long MAX_FILE_SAMPLES = 10_000_000_000L;

  private static final int MIN_SIDE = 16;
  private static final double SCREEN_SAMPLES_PER_PIXEL = 64;
  private static final double MIN_SCREEN_SAMPLES = 4e6;
  private static final double MAX_SCREEN_SAMPLES = 1e9;

  private Orders() {}

  /** A picture for the screen: {@code size}, and optionally a region and a look. */
  public static RenderSettings preview(Scene scene, Query order) {
    return forScreen(scene, framed(scene, order, MAX_PREVIEW_SIDE));
  }

  /** The whole picture, for the screen. */
  public static RenderSettings whole(Scene scene, int longerSide) {
    return forScreen(
        scene, scene.defaults().withSize(Size.withLongerSide(longerSide, scene.aspect())));
  }

  /** As {@link #preview}, with {@code samples} and at print quality. */
  public static RenderSettings file(Scene scene, Query order) {
    return framed(scene, order, MAX_FILE_SIDE)
        .withSamples(order.whole("samples", 1, MAX_FILE_SAMPLES));
  }

  private static RenderSettings framed(Scene scene, Query order, int maxSide) {
    RenderSettings usual = scene.defaults();
    return usual
        .withSize(Size.withLongerSide((int) order.whole("size", MIN_SIDE, maxSide), scene.aspect()))
        .withView(new View(order.real("zoom", 1), order.real("x", 0), order.real("y", 0)))
        .withExposure(order.real("exposure", 1))
        .withBackground(order.text("background").map(Rgba::parse).orElse(usual.background()))
        .withLayer(order.has("layer") ? (int) order.whole("layer", 1, scene.layers()) - 1 : null);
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
