package flamesweep.internal.driver.search;

import flamesweep.internal.driver.spec.SearchSpec;
import java.util.Optional;

/** The search methods, side by side. */
final class Methods {
  private Methods() {}

  /** Whether its proposals depend on earlier results, and so must wait for them. */
  static boolean learns(SearchSpec.Method method) {
    return switch (method) {
      case GRID, RANDOM -> false;
      case TPE, EVOLVE -> true;
    };
  }

  /** The source of a kind's bracket of this number. */
  static ProposalSource source(SearchConfig config, Space space, History history, long bracket) {
    ProposalSource random = generator -> Optional.of(Proposal.fresh(space.draw(generator)));
    return switch (config.method()) {
      case GRID -> _ -> Optional.empty();
      case RANDOM -> random;
      case TPE -> Tpe.knowsEnough(history) ? new Tpe(space, history) : random;
      case EVOLVE ->
          Evolution.breeds(space, history, bracket)
              ? new Evolution(space, history, config.halving())
              : random;
    };
  }
}
