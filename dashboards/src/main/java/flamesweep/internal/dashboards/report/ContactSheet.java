package flamesweep.internal.dashboards.report;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Plural;
import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.results.ColumnInfo;
import flamesweep.internal.dashboards.results.Snapshot;
import flamesweep.internal.dashboards.results.SweepSummary;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.store.table.TrialKinds;
import flamesweep.internal.store.table.TrialRow;
import flamesweep.internal.store.table.TrialState;
import flamesweep.internal.worker.motif.MotifName;
import flamesweep.internal.worker.motif.MotifSettings;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** The target and the best trials in a grid, each with its label. */
public final class ContactSheet {
  private static final int SIDE = 420;
  private static final int GAP = 24;
  private static final int MARGIN = 40;
  private static final int HEADING = 64;
  private static final int LINE = 21;
  private static final int MAX_SETTINGS = 5;
  private static final MathContext DIGITS = new MathContext(4);

  static final Color PAGE = new Color(0x0d0d0f);
  static final Color TEXT = new Color(0xededf0);
  private static final Color MUTED = new Color(0x9c9ca7);

  private enum Labels {
    SETTINGS,
    KINDS,
    NUMBERS
  }

  private final ReportData data;
  private final Labels labels;
  private final Font plain = font();
  private final Font bold = plain.deriveFont(Font.BOLD, 16);
  private final List<String> settings;
  private final Size picture;
  private final int columns;
  private final int cellHeight;
  private final BufferedImage sheet;
  private final Graphics2D graphics;
  private int cells;

  private ContactSheet(ReportData data, Labels labels) {
    this.labels = labels;
    this.data = data;
    SweepSummary sweep = data.summary();
    settings =
        sweep.columns().stream()
            .filter(ColumnInfo::charted)
            .map(ColumnInfo::name)
            .limit(labels == Labels.SETTINGS ? MAX_SETTINGS : 0)
            .toList();
    picture = Size.withLongerSide(SIDE, sweep.aspect());
    cellHeight = picture.height() + 8 + LINE * (1 + settings.size()) + GAP;
    int count = data.best().size() + (sweep.hasTarget() ? 1 : 0);
    columns = Math.max(2, (int) Math.ceil(Math.sqrt(count)));
    sheet =
        new BufferedImage(
            2 * MARGIN + columns * (SIDE + GAP) - GAP,
            2 * MARGIN + HEADING + Math.ceilDiv(count, columns) * cellHeight - GAP,
            BufferedImage.TYPE_INT_RGB);
    graphics = sheet.createGraphics();
  }

  /** A PNG whose labels are ranks, losses and swept settings. */
  public static byte[] of(ReportData data) throws IOException {
    return png(new ContactSheet(data, Labels.SETTINGS).draw());
  }

  /** A PNG whose labels are the trials' motifs, and whatever else makes their kinds. */
  public static byte[] ofKinds(ReportData data) throws IOException {
    return png(new ContactSheet(data, Labels.KINDS).draw());
  }

  /** A PNG whose labels are the trials' numbers alone. Unlike ranks, those never change. */
  public static byte[] forClient(ReportData data) throws IOException {
    return png(new ContactSheet(data, Labels.NUMBERS).draw());
  }

  static byte[] png(BufferedImage image) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    }
    return bytes.toByteArray();
  }

  static Font font() {
    try {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
      font.getLineMetrics("x", new FontRenderContext(null, true, true));
      return font;
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new InputException(
          "Java finds no font for the labels. Install one (on Debian: fontconfig and fonts-dejavu-core), or write an .html report.",
          e);
    }
  }

  private BufferedImage draw() {
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
    graphics.setColor(PAGE);
    graphics.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    int trials = data.snapshot().index().table().rows().size();
    String count = labels == Labels.NUMBERS ? "" : count(data.best().size(), trials);
    line(
        data.summary().name(),
        count,
        plain.deriveFont(Font.BOLD, 28),
        TEXT,
        MARGIN,
        MARGIN + 28,
        sheet.getWidth() - 2 * MARGIN);
    data.target(SIDE).ifPresent(target -> cell(target, "Target", "", Map.of()));
    for (TrialRow row : data.best()) {
      if (labels == Labels.NUMBERS) {
        cell(data.draw(row, SIDE), String.valueOf(row.id()), "", Map.of());
        continue;
      }
      Snapshot.Trial trial = data.snapshot().trial(row);
      String state = row.state() == TrialState.COMPLETE ? "" : ", " + trial.state();
      cell(
          data.draw(row, SIDE),
          labels == Labels.KINDS ? kind(row) : "#" + trial.rank() + "  loss " + text(trial.loss()),
          "trial " + trial.id() + state,
          trial.values());
    }
    graphics.dispose();
    return sheet;
  }

  public static String count(int shown, int trials) {
    return shown == trials
        ? Plural.of(trials, "trial")
        : String.format(Locale.ROOT, "%d of %,d trials", shown, trials);
  }

  private String kind(TrialRow row) {
    Map<String, Object> kind = new LinkedHashMap<>(data.kinds().of(row));
    kind.remove(MotifSettings.MOTIF.name());
    String motif = TrialKinds.motif(row);
    StringBuilder label =
        new StringBuilder(motif.equals(MotifName.NONE) ? "none (painted)" : motif);
    kind.forEach((name, value) -> label.append(", ").append(name).append(' ').append(text(value)));
    return label.toString();
  }

  private void cell(Picture drawn, String title, String aside, Map<String, Object> values) {
    int x = MARGIN + cells % columns * (SIDE + GAP);
    int y = MARGIN + HEADING + cells / columns * cellHeight;
    cells++;
    graphics.drawImage(
        Images.of(drawn),
        x + (SIDE - picture.width()) / 2,
        y,
        picture.width(),
        picture.height(),
        null);
    y += picture.height() + 4 + LINE;
    line(title, aside, bold, TEXT, x, y, SIDE);
    for (String name : settings) {
      y += LINE;
      if (values.containsKey(name)) {
        line(name, text(values.get(name)), plain, MUTED, x, y, SIDE);
      }
    }
  }

  /** One text at the left, and a quieter one at the right. */
  private void line(String left, String right, Font font, Color color, int x, int y, int width) {
    graphics.setFont(font);
    graphics.setColor(color);
    String first = fitted(left, width * 3 / 4);
    graphics.drawString(first, x, y);
    int room = width - graphics.getFontMetrics().stringWidth(first) - GAP;
    graphics.setFont(plain);
    graphics.setColor(MUTED);
    String second = fitted(right, room);
    graphics.drawString(second, x + width - graphics.getFontMetrics().stringWidth(second), y);
  }

  private String fitted(String text, int width) {
    String shown = text;
    for (int length = Math.min(text.length(), width);
        length > 0 && graphics.getFontMetrics().stringWidth(shown) > width;
        length--) {
      shown = text.substring(0, length - 1) + "…";
    }
    return shown;
  }

  private static String text(@Nullable Object value) {
    return value instanceof Double number
        ? Numbers.show(
            number == Math.rint(number) ? number : BigDecimal.valueOf(number).round(DIGITS))
        : String.valueOf(value);
  }
}
