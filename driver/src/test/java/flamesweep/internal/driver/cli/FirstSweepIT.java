package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.FlameJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the manual's first page, as they stand there. */
class FirstSweepIT {
  private static final Pattern COMMANDS = Pattern.compile("(?s)```sh\n(.*?)```");

  @Test
  void everyCommandOfThePageWorks(@TempDir Path folder) throws Exception {
    String page = Files.readString(Launched.ROOT.resolve("docs/first-sweep.md"));
    String script =
        COMMANDS.matcher(page).results().map(block -> block.group(1)).collect(Collectors.joining());

    Launched run = Launched.bash(folder, "cp -R \"$ROOT/sweeps\" .\n" + script);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("WARN", "Exception");
    assertThat(ImageIO.read(folder.resolve("runs/sunset.png").toFile()).getWidth()).isEqualTo(1200);
    assertThat(FlameJson.read(Files.readString(folder.resolve("runs/sunset.json"))).layers())
        .isNotEmpty();
    assertThat(folder.resolve("runs/sunset.html"))
        .content()
        .containsIgnoringCase("<!doctype html>");
    assertThat(folder.resolve("runs/bloom/contact-sheet.png")).exists();
    assertThat(run.out()).contains("flamesweep render runs/bloom --motif ");
    assertThat(run.out().lines().filter(line -> line.contains(",complete,"))).hasSize(4);
  }
}
