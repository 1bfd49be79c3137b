package flamesweep.internal.driver.search;

import flamesweep.internal.worker.settings.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Deals one config's brackets to its kinds in turn. A kind that has no trial yet goes first. */
final class Turns {
  private final List<Proposer> kinds;
  private int next;

  Turns(SearchConfig config, List<Setting> settings, Set<Long> taken, Histories histories) {
    kinds =
        config.kinds().split(config.parameters()).stream()
            .map(parameters -> new Space(parameters, config.seed()))
            .map(
                space ->
                    new Proposer(
                        config,
                        space,
                        histories.of(config.kinds().per(), space.cell(0, settings)),
                        settings,
                        taken))
            .toList();
  }

  int count() {
    return kinds.size();
  }

  List<Proposer> unbegun() {
    return kinds.stream().filter(kind -> !kind.isBegun()).toList();
  }

  /** Every kind, in the order in which it is offered the next bracket. */
  List<Proposer> order() {
    List<Proposer> inTurn = new ArrayList<>(kinds);
    Collections.rotate(inTurn, -next);
    return Stream.concat(unbegun().stream(), inTurn.stream().filter(Proposer::isBegun)).toList();
  }

  /** How many kinds, this one among them, are still to be served in its round. */
  int leftInRound(Proposer kind) {
    return kind.isBegun() ? kinds.size() - kinds.indexOf(kind) : unbegun().size();
  }

  void served(Proposer kind) {
    next = (kinds.indexOf(kind) + 1) % kinds.size();
  }

  /** How many more trials the config can have, at most. */
  long mostLeft() {
    return kinds.stream()
        .mapToLong(Proposer::mostLeft)
        .reduce(0, (sum, more) -> sum > Long.MAX_VALUE - more ? Long.MAX_VALUE : sum + more);
  }
}
