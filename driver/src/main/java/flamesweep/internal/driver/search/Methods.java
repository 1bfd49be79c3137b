package flamesweep.internal.driver.search;

import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.Model;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The search methods, side by side. */
public final class Methods {
  private Methods() {}

  /** The method of a spec that names none. */
  public static SearchSpec.Method defaultFor(
      Model model,
      Map<String, Dimension> parameters,
      @Nullable Integer trials,
      @Nullable Duration time) {
    if (time != null) {
      // Breeding has been measured on flames alone.
      return model.name().equals(Models.DEFAULT)
          ? SearchSpec.Method.EVOLVE
          : SearchSpec.Method.RANDOM;
    }
    long cells = Space.cells(parameters);
    boolean listsItsTrials =
        (cells > 1 || parameters.containsKey(Model.SEED)) && cells <= Space.MAX_GRID_CELLS;
    return trials == null && listsItsTrials ? SearchSpec.Method.GRID : SearchSpec.Method.RANDOM;
  }

  /** Whether its proposals depend on earlier results, and so must wait for them. */
  static boolean learns(SearchSpec.Method method) {
    return switch (method) {
      case GRID, RANDOM -> false;
      case TPE, EVOLVE -> true;
    };
  }

  /** The source of the era's bracket of this number. */
  static Source source(Era era, Space space, History history, long bracket) {
    Source random = generator -> Optional.of(Proposal.fresh(space.draw(generator)));
    return switch (era.method()) {
      case GRID -> _ -> Optional.empty();
      case RANDOM -> random;
      case TPE -> Tpe.knowsEnough(history) ? new Tpe(space, history) : random;
      case EVOLVE ->
          Evolution.breeds(history, bracket)
              ? new Evolution(space, history, era.halving())
              : random;
    };
  }
}
