package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.report.ClientPage;
import flamesweep.internal.dashboards.report.ContactSheet;
import flamesweep.internal.dashboards.report.ReportData;
import flamesweep.internal.dashboards.results.SweptParameters;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.store.SweepFolder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactSheetTest {
  @TempDir Path path;

  private static ReportData best(SweepFolder folder, int count) {
    return chosen(folder, new ReportData.Choice(count, false, false));
  }

  private static ReportData chosen(SweepFolder folder, ReportData.Choice choice) {
    return new ReportData(folder, SweptParameters.UNKNOWN, choice, Backends.cpu(), _ -> {});
  }

  @Test
  void aClientSeesTheStarredPicturesWithOneNumberEach() throws IOException {
    SweepFolder folder = TestSweep.usual(path);
    ReportData.Choice starred = new ReportData.Choice(9, false, true);
    assertThatThrownBy(() -> chosen(folder, starred)).hasMessageContaining("no starred trial");
    folder.notes().setStarred(7, true);
    folder.notes().setText(7, "private words");
    ReportData data = chosen(folder, starred);

    String page = new String(ClientPage.of(data), StandardCharsets.UTF_8);
    assertThat(page)
        .doesNotContain("private words", "learning_rate", "<script", "<img src=x", "<!--");
    assertThat(
            Pattern.compile("<figcaption>(.*?)<")
                .matcher(page)
                .results()
                .map(found -> found.group(1)))
        .containsExactly("Target", "7");

    BufferedImage sheet = ImageIO.read(new ByteArrayInputStream(ContactSheet.forClient(data)));
    int left = sheet.getWidth() / 2 + 12;
    assertThat(colors(sheet, left, 390, 24)).as("the number").isGreaterThan(5);
    assertThat(colors(sheet, left + 20, 390, sheet.getHeight() - 390)).as("all else").isOne();
  }

  @Test
  void hasTheTargetAndThenEachTrialOverItsLabel() throws IOException {
    BufferedImage sheet =
        ImageIO.read(new ByteArrayInputStream(ContactSheet.of(best(TestSweep.usual(path), 1))));
    int half = sheet.getWidth() / 2;
    assertThat(sheet.getRGB(half / 2, 200) & 0xffffff).as("the target").isEqualTo(0x00ff00);
    assertThat(colors(sheet, half + 20, 110, 270)).as("the flame").isGreaterThan(1000);
    assertThat(colors(sheet, half + 20, 390, 24)).as("its label").isBetween(10L, 1000L);
  }

  @Test
  void countsItsTrialsInPlainEnglish() {
    assertThat(
            List.of(
                ContactSheet.count(1, 1), ContactSheet.count(1, 2), ContactSheet.count(15, 1200)))
        .containsExactly("1 trial", "1 of 2 trials", "15 of 1,200 trials");
  }

  private static long colors(BufferedImage sheet, int x, int y, int height) {
    return Arrays.stream(sheet.getRGB(x, y, 400, height, null, 0, 400)).distinct().count();
  }

  @Test
  void needsATrialWithAPicture() {
    try (TestSweep sweep = new TestSweep(path, "failed", true)) {
      SweepFolder folder = sweep.fail(0, "no luck").folder();
      assertThatThrownBy(() -> best(folder, 1))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("no trial with a picture");
      assertThatThrownBy(() -> best(folder, 0))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("from 1 to 200");
    }
  }
}
