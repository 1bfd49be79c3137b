package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import java.util.Locale;
import java.util.Map;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.View;
/** What {@code --quality} says: how many samples a pixel gets. */
record QualityOption(double samplesAPixel) {
  static final QualityOption GOOD = new QualityOption(100);
  private static final Map<String, QualityOption> NAMED =
      Map.of("draft", new QualityOption(20), "good", GOOD, "print", new QualityOption(400));

  /** Zooming in leaves fewer of the samples on the picture, so it takes more. */
  long samples(Size size, View view) {
    double zoom = Math.max(1, view.zoom());
    return (long) Math.ceil(samplesAPixel * (double) size.pixels() * zoom * zoom);
  }

  static QualityOption parse(String text) {
    QualityOption named = NAMED.get(text.strip().toLowerCase(Locale.ROOT));
    if (named != null) {
      return named;
    }
    double samples;
    try {
      samples = Numbers.real(text);
    } catch (InputException e) {
      throw notAQuality(text);
    }
    if (samples <= 0) {
      throw notAQuality(text);
    }
    return new QualityOption(samples);
  }

  private static InputException notAQuality(String text) {
    return new InputException(
        Quoted.of(text)
            + " is not a quality. Write draft, good, print, or the samples a pixel, such as 1000.");
  }
}
