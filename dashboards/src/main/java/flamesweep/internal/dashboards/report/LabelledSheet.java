package flamesweep.internal.dashboards.report;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Map;
import java.util.SequencedMap;

/** Pictures of one size in a grid, each over its name. */
public final class LabelledSheet {
  private static final int COLUMNS = 6;
  private static final int GAP = 8;
  private static final int LABEL = 28;

  private LabelledSheet() {}

  public static byte[] png(SequencedMap<String, Picture> pictures) throws IOException {
    Size size = pictures.firstEntry().getValue().size();
    int width = size.width() + GAP;
    int height = size.height() + LABEL + GAP;
    BufferedImage sheet =
        new BufferedImage(
            COLUMNS * width + GAP,
            Math.ceilDiv(pictures.size(), COLUMNS) * height + GAP,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setColor(ContactSheet.PAGE);
    graphics.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    graphics.setColor(ContactSheet.TEXT);
    graphics.setFont(ContactSheet.font().deriveFont(Font.BOLD, 18));
    int cell = 0;
    for (Map.Entry<String, Picture> entry : pictures.entrySet()) {
      int x = GAP + cell % COLUMNS * width;
      int y = GAP + cell++ / COLUMNS * height;
      graphics.drawImage(Images.of(entry.getValue()), x, y, null);
      graphics.drawString(entry.getKey(), x + GAP, y + size.height() + LABEL - GAP);
    }
    graphics.dispose();
    return ContactSheet.png(sheet);
  }
}
