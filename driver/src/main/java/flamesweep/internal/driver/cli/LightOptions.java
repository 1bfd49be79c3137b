package flamesweep.internal.driver.cli;

import flamesweep.internal.render.scene.Light;
import org.jspecify.annotations.Nullable;
import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine.Option;

/** The options of {@code render} that change the flame's light. */
final class LightOptions {
  @Option(
      names = "--brightness",
      paramLabel = "FACTOR",
      description = "Multiplies the flame's brightness (default: 1).")
  @Nullable Double brightness;

  @Option(
      names = "--hue",
      paramLabel = "DEGREES",
      description = "Turns its colours; 120 makes red green (default: 0).")
  @Nullable Double hue;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      description = "Higher lifts the faint parts, lower deepens the darks (default: the flame's).")
  @Nullable Double gamma;

  @Option(
      names = "--vibrancy",
      paramLabel = "V",
      description = "From 0, pale, to 1, saturated (default: the flame's).")
  @Nullable Double vibrancy;

  @Option(
      names = "--highlights",
      paramLabel = "POWER",
      description =
          "How fast the brightest places turn white: 0 never, 2 soon; -1 clips each channel (default: the flame's).")
  @Nullable Double highlights;

  @Option(
      names = "--glow",
      paramLabel = "AMOUNT",
      description = "Spreads light around the bright places; try 1 (default: 0).")
  @Nullable Double glow;

  /** An earlier render's light, with these laid over it. */
  Light resolve(Light base) {
    return new Light(
        requireNonNullElse(brightness, base.brightness()),
        requireNonNullElse(hue, base.hue()),
        gamma != null ? gamma : base.gamma(),
        vibrancy != null ? vibrancy : base.vibrancy(),
        highlights != null ? highlights : base.highlights(),
        requireNonNullElse(glow, base.glow()));
  }
}
