package flamesweep.internal.kernels.cpu;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Deals chains to their next generators with no random number for each. Chains that pick alike form
 * a group, which is read from a random place in random strides and cut into the generators' shares.
 * So each chain's pick has the right chances, whatever its past.
 */
final class Dealer {
  private final Picker picker;
  private final SplittableRandom random;
  private final int generators;
  private final boolean hasChaos;
  private final int[] order;
  private final int[] shuffled;
  private final int[] unshuffled;

  /** Where each generator's chains end. */
  private final int[] ends;

  // The stretches of the shuffled chains that go to one generator each.
  private final int[] shareGenerators;
  private final int[] shareSizes;
  private int shares;

  private int chains;
  private boolean started;

  Dealer(LayerLayout layout, float[] values, int mostChains, SplittableRandom random) {
    picker = new Picker(layout).weigh(values);
    this.random = random;
    generators = layout.generators();
    hasChaos = IntStream.range(0, generators).anyMatch(picker::hasChaosAfter);
    order = new int[mostChains];
    shuffled = new int[mostChains + Lanes.MOST];
    unshuffled = IntStream.range(0, mostChains).toArray();
    ends = new int[generators];
    shareGenerators = new int[mostChains];
    shareSizes = new int[mostChains];
  }

  /** With this many chains, which have picked nothing yet. */
  void start(int count) {
    chains = count;
    started = false;
  }

  int end(int generator) {
    return ends[generator];
  }

  /** The places of this many of the chains, in the order of their next generators. */
  int[] deal(int count) {
    shares = 0;
    boolean byLast = hasChaos && started;
    if (byLast) {
      // Each group loses its share of the chains that are dropped.
      long offset = random.nextInt(chains);
      for (int last = 0, first = 0, kept = 0; first < chains; first = ends[last++]) {
        int keptAfter = (int) (((long) ends[last] * count + offset) / chains);
        dealGroup(last, first, ends[last] - first, kept, keptAfter - kept);
        kept = keptAfter;
      }
    } else {
      dealGroup(Picker.NONE, 0, chains, 0, count);
    }
    chains = count;
    started = true;
    Arrays.fill(ends, 0);
    for (int share = 0; share < shares; share++) {
      ends[shareGenerators[share]] += shareSizes[share];
    }
    for (int generator = 0, first = 0; generator < generators; generator++) {
      int size = ends[generator];
      ends[generator] = byLast ? first : first + size;
      first += size;
    }
    for (int share = 0, from = 0; byLast && share < shares; from += shareSizes[share++]) {
      System.arraycopy(shuffled, from, order, ends[shareGenerators[share]], shareSizes[share]);
      ends[shareGenerators[share]] += shareSizes[share];
    }
    return byLast ? order : shuffled;
  }

  /**
   * Puts {@code count} of the group that has these places among the shuffled ones, at {@code to}.
   */
  private void dealGroup(int last, int first, int size, int to, int count) {
    if (count == 0) {
      return;
    }
    int sharesBefore = shares;
    double offset = random.nextDouble();
    for (int dealt = 0; dealt < count; ) {
      int next = picker.next(last, Math.min(Math.nextDown(1.0), (dealt + offset) / count));
      int end =
          Math.clamp(
              (long) Math.ceil(picker.chanceUpTo(last, next) * count - offset), dealt + 1, count);
      shareGenerators[shares] = next;
      shareSizes[shares++] = end - dealt;
      dealt = end;
    }
    if (shares == sharesBefore + 1 && count == size) {
      // They all go to one generator, so their order does not matter.
      System.arraycopy(unshuffled, first, shuffled, to, count);
    } else {
      shuffle(first, size, stride(size), to, count);
    }
  }

  /** One that reaches every place. */
  private int stride(int size) {
    while (true) {
      int stride = 1 + random.nextInt(size);
      int divisor = size;
      for (int rest = stride; rest > 0; ) {
        int next = divisor % rest;
        divisor = rest;
        rest = next;
      }
      if (divisor == 1) {
        return stride;
      }
    }
  }

  private void shuffle(int first, int size, int stride, int to, int count) {
    // The first vector is filled a place at a time, and each lane then goes on by itself.
    int place = random.nextInt(size);
    int head = Math.min(count, Lanes.COUNT);
    for (int i = 0; i < head; i++) {
      shuffled[to + i] = first + place;
      place += stride;
      place -= place >= size ? size : 0;
    }
    if (count > head) {
      int leap = Lanes.COUNT * stride % size;
      IntVector places = IntVector.fromArray(Lanes.INTS, shuffled, to);
      for (int i = head; i < count; i += Lanes.COUNT) {
        places = places.add(leap);
        places =
            places.sub(
                places.neg().add(first + size - 1).lanewise(VectorOperators.ASHR, 31).and(size));
        places.intoArray(shuffled, to + i);
      }
    }
  }
}
