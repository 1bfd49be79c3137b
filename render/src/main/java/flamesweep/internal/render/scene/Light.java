package flamesweep.internal.render.scene;

import org.jspecify.annotations.Nullable;
import java.io.Serializable;
import flamesweep.internal.flame.Tone;
import static java.util.Objects.requireNonNullElse;

/**
 * How a render changes the scene's own light. None of it changes which samples are drawn.
 *
 * @param brightness multiplies that of flam3's tone, or else the colours themselves
 * @param hue how far colours are turned from red toward green, in degrees
 * @param gamma replaces that of flam3's tone, as {@code vibrancy} and {@code highlights} do theirs
 * @param glow how much light the bright places spread around them
 */
public record Light(
    double brightness,
    double hue,
    @Nullable Double gamma,
    @Nullable Double vibrancy,
    @Nullable Double highlights,
    double glow)
    implements Serializable {
  public static final Light UNCHANGED = new Light(1, 0, null, null, null, 0);

  public Light {
    Ranges.check("The brightness", brightness, 0.001, 1000);
    Ranges.check("The hue", hue, -360, 360);
    Ranges.check("The gamma", requireNonNullElse(gamma, 1.0), 0.1, 100);
    Ranges.check("The vibrancy", requireNonNullElse(vibrancy, 1.0), 0, 2);
    Ranges.check("The highlights' power", requireNonNullElse(highlights, 0.0), -1, 100);
    Ranges.check("The glow", glow, 0, 10);
  }

  /** Whether it changes something that only flam3's tone has. */
  public boolean needsFlam3Tone() {
    return gamma != null || vibrancy != null || highlights != null || glow > 0;
  }

  Tone.Curve applyTo(Tone.Curve curve) {
    return curve instanceof Tone.Flam3 tone
        ? new Tone.Flam3(
            tone.exposure(),
            tone.brightness() * brightness,
            requireNonNullElse(gamma, tone.gamma()),
            tone.threshold(),
            requireNonNullElse(vibrancy, tone.vibrancy()),
            requireNonNullElse(highlights, tone.highlightPower()))
        : curve;
  }
}
