import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.math.ScalarVariations;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;

/** Draws what each variation makes of a grid. docs/variations.md has the command. */
final class DrawVariations {
  private static final int COLUMNS = 10;
  private static final int SIDE = 120;
  private static final int LABEL = 22;
  private static final int LINES = 11;
  private static final int SAMPLES = 400_000;
  private static final double REACH = 2;

  /** Only waves, popcorn, rings and fan read it. The grid is not mapped through it. */
  private static final float[] AFFINE = {1, 0.2f, 0.5f, 0, 0.2f, 0.4f};

  private DrawVariations() {}

  public static void main(String[] arguments) throws IOException {
    Variation[] all = Variation.values();
    BufferedImage sheet =
        new BufferedImage(
            COLUMNS * SIDE,
            Math.ceilDiv(all.length, COLUMNS) * (SIDE + LABEL),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = sheet.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
    pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    for (int i = 0; i < all.length; i++) {
      int left = i % COLUMNS * SIDE;
      int top = i / COLUMNS * (SIDE + LABEL);
      pen.drawImage(draw(all[i]), left, top + LABEL, null);
      pen.setColor(Color.LIGHT_GRAY);
      pen.drawRect(left, top, SIDE, SIDE + LABEL);
      pen.setColor(Color.BLACK);
      pen.drawString(all[i].flameName(), left + 6, top + LABEL - 6);
    }
    ImageIO.write(sheet, "png", new File(arguments[0]));
  }

  /** Level lines are red and upright ones blue. */
  private static BufferedImage draw(Variation variation) {
    int termAt = AFFINE.length;
    float[] values = Arrays.copyOf(AFFINE, termAt + 1 + variation.starts().size());
    values[termAt] = 1;
    for (int i = 0; i < variation.starts().size(); i++) {
      values[termAt + 1 + i] = variation.starts().get(i).floatValue();
    }
    int[][] counts = new int[2][SIDE * SIDE];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < SAMPLES; i++) {
      float along = random.nextFloat(-1, 1);
      float across = 2f * random.nextInt(LINES) / (LINES - 1) - 1;
      float x = i % 2 == 0 ? along : across;
      float y = i % 2 == 0 ? across : along;
      float[] sum = new float[2];
      ScalarVariations.forward(variation.ordinal(), x, y, values, 0, termAt, i, sum);
      double column = (sum[0] / REACH + 1) * SIDE / 2 + 0.01;
      double row = (sum[1] / REACH + 1) * SIDE / 2 + 0.01;
      if (column >= 0 && column < SIDE && row >= 0 && row < SIDE) {
        counts[i % 2][(int) row * SIDE + (int) column]++;
      }
    }
    BufferedImage image = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < SIDE * SIDE; i++) {
      float red = ink(counts[0][i]);
      float blue = ink(counts[1][i]);
      Color color =
          new Color(
              (1 - 0.1f * red) * (1 - blue),
              (1 - 0.8f * red) * (1 - 0.6f * blue),
              (1 - red) * (1 - 0.1f * blue));
      image.setRGB(i % SIDE, i / SIDE, color.getRGB());
    }
    return image;
  }

  /** In few steps, which keeps the file small. */
  private static float ink(int count) {
    return Math.round(12 * Math.sqrt(count / (count + 100.0))) / 12f;
  }
}
