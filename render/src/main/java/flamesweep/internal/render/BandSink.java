package flamesweep.internal.render;

import flamesweep.internal.render.paint.Band;

/** Takes finished bands, in any order and from any thread. */
interface BandSink {
  /** A band of the whole picture, on its background. */
  void accept(Band band);

  /** A band of one layer, with no background. It is changed afterwards, so it cannot be kept. */
  default void acceptLayer(int position, Band band) {}
}
