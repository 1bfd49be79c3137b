package flamesweep.internal.driver.spec;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A spec that has been read and found valid. Its locations are absolute.
 *
 * @param isNamed false where the name is only that of its file
 * @param background absent where it is learned
 * @param score absent where the spec leaves it to the folder or the default
 * @param measure likewise
 * @param parameters only those that the spec names, in its order
 * @param text the spec as the user wrote it
 * @param base the folder from which the files that parameters name are found
 */
public record SweepSpec(
    String name,
    boolean isNamed,
    Model model,
    @Nullable URI target,
    @Nullable URI mask,
    @Nullable StartSpec start,
    @Nullable Rgba background,
    SearchSpec search,
    @Nullable ScoreRecipe score,
    ScoreRecipe.@Nullable Measure measure,
    Map<String, Dimension> parameters,
    String text,
    URI base) {
  /** Each kind's parameters. */
  public List<Map<String, Dimension>> kinds() {
    return search.kinds().split(parameters);
  }

  /** Every value that any kind gives this setting, which is not a number. */
  public List<String> texts(Setting setting) {
    return kinds().stream()
        .flatMap(kind -> Stream.ofNullable(kind.get(setting.name())))
        .flatMap(dimension -> dimension.listed().stream())
        .map(Object::toString)
        .distinct()
        .toList();
  }

  public boolean mayHaveMotif() {
    return !texts(MotifSettings.MOTIF).stream().allMatch(MotifName.NONE::equalsIgnoreCase);
  }

  public SweepSpec withBase(URI folder) {
    return new SweepSpec(
        name,
        isNamed,
        model,
        target,
        mask,
        start,
        background,
        search,
        score,
        measure,
        parameters,
        text,
        folder);
  }
}
