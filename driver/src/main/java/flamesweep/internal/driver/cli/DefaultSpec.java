package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import java.net.URI;
import java.time.Duration;

/** The sweep that {@code run PICTURE} runs. */
final class DefaultSpec {
  static final Duration TIME = Duration.ofSeconds(60);

  private DefaultSpec() {}

  /**
   * The spec's text. More generators, or less character, would fit closer but look less like a
   * flame.
   */
  static String text(URI picture, Duration time) {
    return """
        target: '%s'
        search:
          time: %s
        parameters:
          layers: 4
          generators: 80
          character: 0.55
          variations:
            - linear+spherical / linear+swirl / handkerchief+exponential
            - linear+spherical / swirl+julia / linear+disc+heart
        """
        .formatted(picture.toString().replace("'", "''"), Durations.exact(time));
  }
}
