package flamesweep.internal.kernels.training;

/**
 * How a flame is drawn and differentiated in training.
 *
 * @param clip no sample's gradient is above this many times the usual one; 0 for no clipping
 * @param whiteIsMax whether each pass sets a painted layer's {@code white} to its densest pixel
 */
public record PassOptions(float clip, boolean whiteIsMax) {
  public static final PassOptions EXACT = new PassOptions(0, false);
}
