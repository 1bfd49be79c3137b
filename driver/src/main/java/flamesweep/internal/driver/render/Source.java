package flamesweep.internal.driver.render;

import flamesweep.internal.render.Recipe;
import flamesweep.internal.render.scene.Scene;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command's SOURCE turned out to be.
 *
 * @param description for the user, as in "trial 7 of runs/a"
 * @param recipe how it was rendered before, if it is a PNG
 * @param notes what the user should be told
 */
public record Source(
    Scene scene, String description, @Nullable Recipe recipe, List<String> notes) {}
