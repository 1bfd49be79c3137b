package flamesweep.internal.kernels.training;

/**
 * How a flame is trained, from its first step to its last.
 *
 * @param momentum and {@code memory} are Adam's two decays; a memory of 0 means plain descent
 * @param lower and {@code upper} bound each of the flame's numbers, which then moves as a logit;
 *     where they are equal it is free
 * @param clip no sample's gradient is above this many times the usual one; 0 for no clipping
 * @param whiteIsMax whether each step sets a layer's {@code white} to its densest pixel
 */
public record OptimizerConfig(
    float momentum, float memory, float[] lower, float[] upper, float clip, boolean whiteIsMax) {}
