package flamesweep.internal.common;

/** Derives independent seeds, so that no two uses of one seed share a random sequence. */
public final class Seeds {
  /** What SplitMix64 adds to its state for each number. */
  public static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private Seeds() {}

  /** The seed of the {@code index}th use of {@code seed}. Distinct indexes give distinct seeds. */
  public static long derive(long seed, long index) {
    return mix(mix(seed + GOLDEN_GAMMA) + index * GOLDEN_GAMMA);
  }

  /** SplitMix64's finalizer: a bijection in which every bit depends on every other. */
  public static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
