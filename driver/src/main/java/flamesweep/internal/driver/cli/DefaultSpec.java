package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Setting;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The sweep that {@code run PICTURE} runs.
 *
 * @param time absent where only {@code --trials} limits it
 * @param paintedOnly whether it has no motifs
 */
record DefaultSpec(
    URI picture, @Nullable Duration time, DefaultSpecOptions options, boolean paintedOnly) {
  static final Duration TIME = Duration.ofSeconds(60);

  private static final double CHARACTER = 0.55;

  /** Glow spills over hard edges, and they are all that a flat picture has. */
  private static final double FLAT_CHARACTER = 0.25;

  /** Early, since it takes the longest, but after the flames that are to be seen first. */
  private static final int PAINTED_PLACE = 2;

  static DefaultSpec of(URI picture, @Nullable Duration time, DefaultSpecOptions options) {
    options.check();
    return new DefaultSpec(
        picture,
        time == null && options.trials == null ? TIME : time,
        options,
        options.isPaintedOnly());
  }

  /**
   * For a folder that has a sweep with this spec. One with no motifs stays so unless flags ask for
   * some.
   *
   * @throws InputException if its motifs are drawn in another way, which would be ranked with these
   */
  DefaultSpec continuing(SweepSpec stored, URI folder) {
    if (!stored.mayHaveMotif()) {
      return new DefaultSpec(picture, time, options, paintedOnly || !options.choosesLook());
    }
    SweepSpec wanted = usual();
    for (Setting setting : List.of(MotifSettings.PALETTE, MotifSettings.FIT)) {
      if (!stored.texts(setting).equals(wanted.texts(setting))) {
        throw new InputException(
            Locations.show(folder)
                + " holds a sweep with another choice of --palette or --shape. Choose another folder with --out, or go on with that sweep by 'flamesweep run "
                + Locations.shellWord(Locations.show(folder))
                + "'.");
      }
    }
    return this;
  }

  /** For as long as the picture has not been read. */
  SweepSpec usual() {
    return with(CHARACTER);
  }

  SweepSpec suitedTo(Picture target) {
    return with(Flatness.isFlat(target) ? FLAT_CHARACTER : CHARACTER);
  }

  private SweepSpec with(double character) {
    List<String> lines = new ArrayList<>(List.of("target: " + quoted(picture)));
    if (options.mask != null) {
      lines.add(
          "mask: "
              + quoted(Locations.isLocal(options.mask) ? Path.of(options.mask) : options.mask));
    }
    lines.add("search:");
    if (time != null) {
      lines.add("  time: " + Durations.exact(time));
    }
    if (options.trials != null) {
      lines.addAll(List.of("  trials: " + options.trials, "  method: evolve"));
    }
    String text =
        String.join("\n", lines) + "\n" + (paintedOnly ? painted(character) : gallery(character));
    return SpecReader.read(text.getBytes(StandardCharsets.UTF_8), picture, picture)
        .withBase(Locations.of(Path.of("").toAbsolutePath()));
  }

  /** More generators, or less character, would fit closer but look less like a flame. */
  private static String painted(double character) {
    return """
        parameters:
          layers: 4
          generators: 80
          character: %s
          variations:
            - linear+spherical / linear+swirl / handkerchief+exponential
            - linear+spherical / swirl+julia / linear+disc+heart
        """
        .formatted(character);
  }

  /** From the end of the {@code search} section on. */
  private String gallery(double character) {
    List<String> motifs = motifs();
    String text =
        "  per: motif\nparameters:\n  motif: "
            + motifs.stream().map(DefaultSpec::quoted).toList()
            + (options.palette == null ? "" : "\n  palette: " + quoted(options.palette))
            + (options.shape ? "\n  fit: shape\n" : "\n");
    return motifs.contains(MotifName.NONE)
        ? text + "overrides:\n  - when: {motif: none}\n" + painted(character).indent(4)
        : text;
  }

  private List<String> motifs() {
    if (!options.motifs.isEmpty()) {
      return options.motifs.stream()
          .map(motif -> MotifName.namesFile(motif) ? motif : motif.toLowerCase(Locale.ROOT))
          .distinct()
          .toList();
    }
    List<String> all = new ArrayList<>(BuiltInMotif.words());
    // The painted look has neither a palette nor a shape.
    if (!options.stylesMotifs()) {
      all.add(PAINTED_PLACE, MotifName.NONE);
    }
    return all;
  }

  private static String quoted(Object value) {
    return "'" + value.toString().replace("'", "''") + "'";
  }
}
