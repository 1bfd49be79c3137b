package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.dashboards.report.ContactSheet;
import flamesweep.internal.dashboards.report.ReportData;
import flamesweep.internal.kernels.Backends;
import flamesweep.internal.store.SweepFolder;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactSheetTest {
  @TempDir Path path;

  private static ReportData best(SweepFolder folder, int count) {
    return new ReportData(folder, count, false, Backends.cpu(), _ -> {});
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
