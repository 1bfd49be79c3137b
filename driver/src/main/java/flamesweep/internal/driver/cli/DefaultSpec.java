package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.kernels.pixels.Picture;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/** The sweep that {@code run PICTURE} runs. */
record DefaultSpec(URI picture, Duration time) {
  static final Duration TIME = Duration.ofSeconds(60);

  private static final double CHARACTER = 0.55;

  /** Glow spills over hard edges, and they are all that a flat picture has. */
  private static final double FLAT_CHARACTER = 0.25;

  /** For as long as the picture has not been read. */
  SweepSpec usual() {
    return with(CHARACTER);
  }

  SweepSpec suitedTo(Picture target) {
    return with(Flatness.isFlat(target) ? FLAT_CHARACTER : CHARACTER);
  }

  /** More generators, or less character, would fit closer but look less like a flame. */
  private SweepSpec with(double character) {
    String text =
        """
        target: '%s'
        search:
          time: %s
        parameters:
          layers: 4
          generators: 80
          character: %s
          variations:
            - linear+spherical / linear+swirl / handkerchief+exponential
            - linear+spherical / swirl+julia / linear+disc+heart
        """
            .formatted(picture.toString().replace("'", "''"), Durations.exact(time), character);
    return SpecReader.read(text.getBytes(StandardCharsets.UTF_8), picture, picture);
  }
}
