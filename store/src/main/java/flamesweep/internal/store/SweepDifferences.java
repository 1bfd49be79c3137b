package flamesweep.internal.store;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.worker.trial.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What keeps a run from adding to a folder: changes that would make its results incomparable. */
final class SweepDifferences {
  /** Another JDK may decode the same JPEG one level apart. */
  private static final float SAME_PICTURE_TOLERANCE = 1.5f / 255;

  private SweepDifferences() {}

  static void refuseAny(SweepFolder folder, SweepDefinition wanted) {
    Problem stored = folder.problem();
    Problem asked = wanted.problem();
    List<String> found = new ArrayList<>();
    compare(found, "name", "'" + folder.manifest().name() + "'", "'" + wanted.name() + "'");
    compare(found, "model", stored.model(), asked.model());
    compare(found, "background", describe(stored.background()), describe(asked.background()));
    compare(found, "score size", stored.score().size(), asked.score().size());
    compare(found, "score samples", stored.score().samples(), asked.score().samples());
    compare(
        found, "score supersampling", stored.score().supersample(), asked.score().supersample());
    compare(found, "score seed", stored.score().seed(), asked.score().seed());
    compare(
        found,
        "score measure",
        JsonValue.wordFor(stored.score().measure()),
        JsonValue.wordFor(asked.score().measure()));
    new TreeMap<>(asked.files())
        .forEach(
            (value, text) -> {
              if (!stored.files().getOrDefault(value, text).equals(text)) {
                found.add(
                    value
                        + ": the file is not the folder's copy, which 'flamesweep run FOLDER' keeps to");
              }
            });
    comparePictures(found, "target", stored.target(), asked.target());
    comparePictures(found, "target's transparency", stored.alpha(), asked.alpha());
    comparePictures(found, "mask", stored.mask(), asked.mask());
    if (!folder.startFlame().equals(Optional.ofNullable(wanted.startFlame()))) {
      found.add(
          "start: the starting flame is not the folder's, which 'flamesweep run FOLDER' keeps to");
    }
    if (!found.isEmpty()) {
      throw new InputException(
          folder.location()
              + " holds another sweep, whose results cannot be compared with this one's:\n  "
              + String.join("\n  ", found)
              + "\nUndo the change to go on with that sweep, or choose another folder with --out.");
    }
  }

  private static void compare(List<String> found, String what, Object stored, Object asked) {
    if (!stored.equals(asked)) {
      found.add(what + ": " + stored + " in the folder, " + asked + " now");
    }
  }

  private static void comparePictures(
      List<String> found, String what, @Nullable Picture stored, @Nullable Picture asked) {
    if (stored == null || asked == null || !stored.size().equals(asked.size())) {
      compare(found, what, describe(stored), describe(asked));
      return;
    }
    for (int i = 0; i < stored.rgb().length; i++) {
      if (Math.abs(stored.rgb()[i] - asked.rgb()[i]) > SAME_PICTURE_TOLERANCE) {
        found.add(what + ": the picture is not the folder's");
        return;
      }
    }
  }

  private static String describe(@Nullable Picture picture) {
    return picture == null ? "none" : "a picture of " + picture.size();
  }

  private static String describe(@Nullable Rgba background) {
    return background == null ? "learn" : background.toHex();
  }
}
