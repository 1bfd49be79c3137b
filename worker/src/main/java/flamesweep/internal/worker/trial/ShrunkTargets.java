package flamesweep.internal.worker.trial;

import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;

/** Remembers a target at its recent sizes: shrinking it costs more than many a coarse step. */
final class ShrunkTargets {
  private static final int MOST_PIXELS = 2_000_000;

  /** Keyed by the pixels' identity, so a target's copies go when it does. */
  private static final Map<float[], Map<Size, Picture>> KNOWN = new WeakHashMap<>();

  private ShrunkTargets() {}

  static synchronized Picture get(Picture target, Size size) {
    if (size.equals(target.size())) {
      return target;
    }
    Map<Size, Picture> sizes = KNOWN.computeIfAbsent(target.rgb(), _ -> new HashMap<>());
    if (!sizes.containsKey(size)
        && sizes.keySet().stream().mapToLong(Size::pixels).sum() > MOST_PIXELS) {
      sizes.clear();
    }
    return sizes.computeIfAbsent(size, target::resized);
  }
}
