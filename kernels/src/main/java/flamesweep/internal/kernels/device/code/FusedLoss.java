package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.training.BlockErrors;
import flamesweep.internal.kernels.training.Planes;

/** {@code PixelLoss} and its gradient. Where the host has worked out another, this hands it on. */
public final class FusedLoss {
  private FusedLoss() {}

  /** A thread for each block of each channel. */
  public static void compare(
      int thread,
      int[] params,
      float[] floatParams,
      float[] image,
      float[] target,
      float[] weights,
      float[] dImage,
      float[] terms) {
    int width = width(params);
    int height = height(params);
    int across = blocksIn(width);
    int line = thread / across;
    int at = line / blocksIn(height) * width * height;
    int left = (thread - line * across) * BlockErrors.SIDE;
    int top = line % blocksIn(height) * BlockErrors.SIDE;
    int right = Math.min(width, left + BlockErrors.SIDE);
    int bottom = Math.min(height, top + BlockErrors.SIDE);
    float share = 1f / (3 * width * height);
    float loss = 0;
    int channels = params[KernelParams.LOSS_CHANNELS];
    float counts = line / blocksIn(height) < channels ? 1 : 0;
    for (int y = top; y < bottom; y++) {
      for (int i = y * width + left; i < y * width + right; i++) {
        float difference = image[at + i] - target[at + i];
        float weighted = counts * share * weights[i] * difference;
        dImage[at + i] = channels > 0 ? 2 * weighted : target[at + i];
        loss += weighted * difference;
      }
    }
    terms[thread] =
        loss
            + BlockErrors.add(
                image,
                target,
                weights,
                dImage,
                at,
                width,
                height,
                left,
                top,
                counts * floatParams[KernelParams.PYRAMID],
                counts * floatParams[KernelParams.SSIM]);
  }

  public static int blocks(int[] params) {
    return Planes.CHANNELS * blocksIn(width(params)) * blocksIn(height(params));
  }

  /** Of the target. */
  public static int pixels(int[] params) {
    return width(params) * height(params);
  }

  private static int blocksIn(int pixels) {
    return (pixels + BlockErrors.SIDE - 1) / BlockErrors.SIDE;
  }

  private static int width(int[] params) {
    return params[KernelParams.WIDTH] / params[KernelParams.SUPERSAMPLE];
  }

  private static int height(int[] params) {
    return params[KernelParams.HEIGHT] / params[KernelParams.SUPERSAMPLE];
  }
}
