package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that stand in for a spec, where {@code run} is given a picture. */
final class DefaultSpecOptions {
  @Option(
      names = "--motif",
      paramLabel = "NAME",
      description =
          "A built-in motif, a flame file, or none for the painted look. May be repeated (default: every built-in one, and none).")
  List<String> motifs = new ArrayList<>();

  @Option(
      names = "--palette",
      paramLabel = "PALETTE",
      description =
          "The motifs' colours: a built-in name, a list such as '#400 #f80 #ffc', a palette file, or motif for a flame file's own (default: the picture's).")
  @Nullable String palette;

  @Option(names = "--shape", description = "Draw only the shape of the picture's figure, on black.")
  boolean shape;

  @Option(
      names = "--mask",
      paramLabel = "PICTURE",
      description = "White where the picture matters, and black where it does not.")
  @Nullable URI mask;

  @Option(
      names = "--trials",
      paramLabel = "N",
      description = "Start this many trials, with no time limit unless --time is given.")
  @Nullable Integer trials;

  /** Whether a flag says what the flames look like. */
  boolean choosesLook() {
    return !motifs.isEmpty() || stylesMotifs();
  }

  boolean stylesMotifs() {
    return palette != null || shape;
  }

  /** For a source that has a spec of its own. */
  void refuseAny() {
    refuse(!motifs.isEmpty(), "--motif", "'motif' under 'parameters'");
    refuse(palette != null, "--palette", "'palette' under 'parameters'");
    refuse(shape, "--shape", "'fit: shape' under 'parameters'");
    refuse(mask != null, "--mask", "'mask'");
    refuse(trials != null, "--trials", "'trials' under 'search'");
  }

  private static void refuse(boolean given, String flag, String key) {
    if (given) {
      throw new InputException(
          flag
              + " goes with a picture, as in 'flamesweep run photo.jpg'. In a spec, write "
              + key
              + ".");
    }
  }

  /** Tells of a mistake by its flag, since the user never sees the spec. */
  void check() {
    motifs.forEach(motif -> check(MotifSettings.MOTIF, motif));
    if (palette != null) {
      check(MotifSettings.PALETTE, palette);
    }
    if (trials != null && (trials < 1 || trials > SearchSpec.MAX_TRIALS)) {
      throw new InputException(
          "--trials cannot be "
              + trials
              + ". Give a number from 1 to "
              + SearchSpec.MAX_TRIALS
              + ".");
    }
    if (stylesMotifs() && isPaintedOnly()) {
      throw new InputException(
          (shape ? "--shape" : "--palette")
              + " needs a motif, and --motif none is the painted look. Leave one of them out.");
    }
  }

  boolean isPaintedOnly() {
    return !motifs.isEmpty() && motifs.stream().allMatch(MotifName.NONE::equalsIgnoreCase);
  }

  private static void check(Setting setting, String value) {
    try {
      ((Domain.Text) setting.domain()).validator().accept(value);
    } catch (InputException e) {
      throw new InputException("--" + setting.name() + ": " + e.getMessage(), e);
    }
  }
}
