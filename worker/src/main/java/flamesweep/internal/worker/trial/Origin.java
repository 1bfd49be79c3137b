package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Fractal;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a trial starts. Its fractals are of the kind that the trial's model reads. */
public sealed interface Origin extends Serializable {
  /** From nothing but its parameters. */
  record Fresh() implements Origin {}

  /** From this as it is. */
  record Given(Fractal start) implements Origin {}

  /**
   * From a mutation of the first parent, with parts of the others. Its seed decides which.
   *
   * @param start what the sweep's other trials start from, if they are given anything
   */
  record Bred(List<Parent> parents, @Nullable Fractal start) implements Origin {
    public Bred {
      parents = List.copyOf(parents);
    }
  }

  /** An earlier trial of the same sweep. */
  record Parent(long trial, Fractal fractal) implements Serializable {}

  /** What the trial's own fractal is made from: the given one, or the first parent's. */
  default <F extends Fractal> Optional<F> source(Class<F> kind) {
    return switch (this) {
      case Fresh() -> Optional.empty();
      case Given(Fractal start) -> Optional.of(kind.cast(start));
      case Bred bred -> Optional.of(kind.cast(bred.parents.getFirst().fractal));
    };
  }
}
