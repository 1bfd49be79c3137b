package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.Ranges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a self-similar curve before it is rendered or exported. */
final class CurveOptions {
  @Option(
      names = "--levels",
      paramLabel = "N",
      description = "For a curve: add N levels, each with a finer line.")
  @Nullable Integer levels;

  @Option(
      names = "--line-scale",
      paramLabel = "FACTOR",
      description = "For a curve: multiplies the line's width.")
  @Nullable Double lineScale;

  Source applyTo(Source source) {
    if (levels == null && lineScale == null) {
      return source;
    }
    if (!(source.scene() instanceof CurveScene scene)) {
      throw new InputException(
          "--levels and --line-scale are for curves, and "
              + source.description()
              + " is a flame. Leave them out.");
    }
    Curve curve = scene.curve();
    if (levels != null) {
      Ranges.check("--levels", levels, 0, Curve.MAX_LEVELS);
      curve = curve.withLevels(levels);
    }
    if (lineScale != null) {
      Ranges.check("--line-scale", lineScale, 1e-4, 100);
      curve =
          curve.withSigma(Math.clamp(lineScale * curve.sigma(), Curve.MIN_SIGMA, Curve.MAX_SIGMA));
    }
    return new Source(CurveScene.of(curve), source.description(), source.recipe(), source.notes());
  }
}
