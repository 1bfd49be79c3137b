package flamesweep.internal.driver.spec;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A spec that has been read and found valid. Its locations are absolute.
 *
 * @param isNamed false where the name is only that of its file
 * @param background absent where it is learned
 * @param score absent where the spec leaves it to the folder or the default
 * @param parameters only those that the spec names, in its order
 * @param text the spec as the user wrote it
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
    Map<String, Dimension> parameters,
    String text) {}
