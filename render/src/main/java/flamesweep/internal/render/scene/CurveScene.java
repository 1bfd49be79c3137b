package flamesweep.internal.render.scene;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.flame.curve.CurveSvg;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.curve.CurveDrawing;
import flamesweep.internal.kernels.pixels.Viewport;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A self-similar curve. */
public record CurveScene(SceneSource source, Curve curve) implements DrawnScene {
  /** Some minutes of work. Copies that overlap go on multiplying when the pixels are long full. */
  private static final long MAX_STROKES = 200_000_000;

  public static CurveScene of(Curve curve) {
    return new CurveScene(SceneSource.of(CurveJson.write(curve)), curve);
  }

  @Override
  public Fractal fractal() {
    return curve;
  }

  @Override
  public Map<ExportFormat, Exporter> exporters() {
    return new TreeMap<>(
        Map.of(
            ExportFormat.JSON, new Exporter("Curve", Exporter.JSON_HINT, _ -> curve.toJson()),
            ExportFormat.SVG,
                new Exporter("SVG", "The curve as a path.", _ -> CurveSvg.write(curve))));
  }

  @Override
  public double aspect() {
    return curve.aspect();
  }

  @Override
  public int layers() {
    return 1;
  }

  @Override
  public RenderSettings defaults() {
    return RenderSettings.of(curve.aspect(), curve.background());
  }

  @Override
  public Drawing prepare(
      Viewport whole, RenderSettings settings, Backend backend, Watcher watcher) {
    if (CurveDrawing.exceeds(curve, whole, MAX_STROKES)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "More than %,d of the curve's segments are in view. Use fewer --levels, or a smaller --size.",
              MAX_STROKES));
    }
    double[] color = curve.ink().toArray();
    return (_, strip, rgba) -> {
      CurveDrawing drawing = CurveDrawing.of(curve, strip);
      for (int row = 0; row < strip.rows(); row++) {
        for (int column = 0; column < strip.width(); column++) {
          double alpha = Math.min(1, settings.exposure() * drawing.ink(row, column));
          for (int channel = 0; channel < color.length; channel++) {
            rgba[row][channel][column] = (float) (alpha * color[channel]);
          }
        }
      }
    };
  }
}
