package flamesweep.internal.kernels.device.code;

import flamesweep.internal.kernels.training.BlockErrors;

/** The objective and its gradient. */
public final class FusedLoss {
  private FusedLoss() {}

  /** A thread for each block of each channel. */
  public static void compare(
      int thread,
      int[] orders,
      float[] dials,
      float[] image,
      float[] target,
      float[] weights,
      float[] dImage,
      float[] terms) {
    int width = width(orders);
    int height = height(orders);
    int across = blocksIn(width);
    int line = thread / across;
    int at = line / blocksIn(height) * width * height;
    int left = (thread - line * across) * BlockErrors.SIDE;
    int top = line % blocksIn(height) * BlockErrors.SIDE;
    int right = Math.min(width, left + BlockErrors.SIDE);
    int bottom = Math.min(height, top + BlockErrors.SIDE);
    float share = 1f / (3 * width * height);
    float loss = 0;
    for (int y = top; y < bottom; y++) {
      for (int i = y * width + left; i < y * width + right; i++) {
        float difference = image[at + i] - target[at + i];
        float weighted = share * weights[i] * difference;
        dImage[at + i] = 2 * weighted;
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
                dials[KernelParams.PYRAMID],
                dials[KernelParams.SSIM]);
  }

  public static int blocks(int[] orders) {
    return 3 * blocksIn(width(orders)) * blocksIn(height(orders));
  }

  /** Of the target. */
  public static int pixels(int[] orders) {
    return width(orders) * height(orders);
  }

  private static int blocksIn(int pixels) {
    return (pixels + BlockErrors.SIDE - 1) / BlockErrors.SIDE;
  }

  private static int width(int[] orders) {
    return orders[KernelParams.WIDTH] / orders[KernelParams.SUPERSAMPLE];
  }

  private static int height(int[] orders) {
    return orders[KernelParams.HEIGHT] / orders[KernelParams.SUPERSAMPLE];
  }
}
