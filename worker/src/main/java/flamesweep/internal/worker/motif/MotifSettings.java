package flamesweep.internal.worker.motif;

import flamesweep.internal.flame.palette.Gradients;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.settings.Setting;
import java.util.List;

/** The settings of the flame model that only motif flames have. */
public final class MotifSettings {
  /** The values of {@code palette} that name none. */
  static final String FROM_PICTURE = "picture";

  static final String FROM_MOTIF = "motif";

  // Settings that painted trials have too.
  public static final String CHARACTER = "character";
  public static final String MASK_WEIGHT = "mask_weight";

  /** What of the target is drawn, and how. */
  enum Subject {
    AUTO,
    PICTURE,
    FIGURE,
    SHAPE,
    INK
  }

  public static final Setting MOTIF =
      new Setting(
          "motif",
          new Domain.Text(
              MotifName::check,
              new Domain.FileValues(
                  MotifName::namesFile, (name, text) -> Motifs.read(name, text, true)),
              _ -> false),
          MotifName.NONE,
          "The small flame whose copies draw the picture: a built-in name, `any` for one that the seed picks, or a flame file. `none` is the painted look.");

  static final Setting COPIES =
      new Setting(
          "copies",
          new Domain.Whole(0, 2000),
          0L,
          "How many copies of the motif. 0 chooses: from 600 at `character` 0 to 80 at 1, and fewer for a small figure.");

  public static final Setting PALETTE =
      new Setting(
          "palette",
          new Domain.Text(
              MotifSettings::checkPalette,
              new Domain.FileValues(Gradients::namesFile, Gradients::read),
              item -> item.matches("(?i)#?([0-9a-f]{3}){1,2}|black|white")),
          FROM_PICTURE,
          "A motif flame's colours: `picture`, `motif` for those of a motif's own file, a built-in name, a list of colours from cold to hot, or a `.ugr`, `.gradient`, `.map` or `.flame` file.");

  public static final Setting FIT =
      new Setting(
          "fit",
          Domain.Word.of(Subject.class),
          "auto",
          "What a motif flame draws: the `picture` in light on black; its `figure` alone, in its own colours; the figure's `shape`, in a palette; or `ink` on the picture's light ground. `auto` takes ink for a plain light ground, and otherwise the picture.");

  public static final List<Setting> ALL = List.of(MOTIF, COPIES, PALETTE, FIT);

  private MotifSettings() {}

  static boolean namesNoPalette(String value) {
    return value.equalsIgnoreCase(FROM_PICTURE) || value.equalsIgnoreCase(FROM_MOTIF);
  }

  private static void checkPalette(String value) {
    if (!namesNoPalette(value) && !Gradients.namesFile(value)) {
      Gradients.of(value);
    }
  }

  public static boolean hasMotif(Parameters parameters) {
    return parameters.has(MOTIF) && !parameters.text(MOTIF).equalsIgnoreCase(MotifName.NONE);
  }
}
