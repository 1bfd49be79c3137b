package flamesweep.internal.flame;

import java.io.Serializable;

/** What a trial finds and a render draws: a flame or a curve. */
public interface Fractal extends Serializable {
  /** The text of its own file, which is also the results table's {@code flame} column. */
  String toJson();
}
