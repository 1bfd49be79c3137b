package flamesweep.internal.worker;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.common.Suggestions;
import flamesweep.internal.worker.curve.CurveModel;
import flamesweep.internal.worker.explore.ExploreModel;
import flamesweep.internal.worker.fit.FlameModel;
import flamesweep.internal.worker.trial.Model;
import java.util.List;

/** Every model that a spec can name. */
public final class Models {
  public static final String DEFAULT = "flame";
  private static final List<Model> ALL =
      List.of(new FlameModel(), new CurveModel(), new ExploreModel());

  private Models() {}

  public static List<Model> all() {
    return ALL;
  }

  /**
   * Finds a model, in any letter case.
   *
   * @throws InputException if there is none of that name
   */
  public static Model named(String name) {
    List<String> names = ALL.stream().map(Model::name).toList();
    return ALL.stream()
        .filter(model -> model.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Quoted.of(name)
                        + " is not a model. The models are "
                        + String.join(", ", names)
                        + "."
                        + Suggestions.didYouMean(name, names)));
  }
}
