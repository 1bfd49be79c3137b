package flamesweep.internal.flame;

import java.io.Serializable;
import java.util.List;

/**
 * What makes a layer a motif: each of its samples takes one of these copies.
 *
 * @param motif the motif's name, for people
 * @param fade the distance from the motif's centre at which it has faded out; 0 for no fade
 */
public record Copies(String motif, double fade, List<Copy> list) implements Serializable {
  public static final int MAX = 2000;

  public Copies {
    list = List.copyOf(list);
  }

  public double totalWeight() {
    return list.stream().mapToDouble(Copy::weight).sum();
  }

  public Copies withList(List<Copy> other) {
    return new Copies(motif, fade, other);
  }
}
