package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.curve.Curve;
import flamesweep.internal.flame.curve.CurveJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CurveCommandsTest {
  private static final Path KOCH = Launched.ROOT.resolve("sweeps/flames/koch.json");
  private static final Path RINGS = Launched.ROOT.resolve("sweeps/flames/rings.json");

  @TempDir Path folder;

  private static void succeed(Object... args) {
    CliRun run = CliRun.of(args);
    assertThat(run.code()).as(run.err()).isZero();
  }

  private static void refuse(String message, Object... args) {
    CliRun run = CliRun.of(args);
    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void aRenderedCurveCarriesItsLevelsAndItsLine() throws IOException {
    Path picture = folder.resolve("koch.png");
    succeed("render", KOCH, "--size", 100, "--levels", 1, "--line-scale", 2, "-o", picture);
    succeed("export", picture, "-o", folder.resolve("koch.json"));
    succeed("export", picture, "-o", folder.resolve("koch.svg"));
    Curve original = CurveJson.read(Files.readString(KOCH));
    assertThat(CurveJson.read(Files.readString(folder.resolve("koch.json"))))
        .isEqualTo(original.withLevels(1).withSigma(2 * original.sigma()));
    assertThat(Files.readString(folder.resolve("koch.svg")).chars().filter(c -> c == ',').count())
        .isEqualTo(1025);
  }

  @Test
  void aPictureInAStyleRendersAgainFromItself() {
    Path first = folder.resolve("first.png");
    Path again = folder.resolve("again.png");
    succeed(
        "render",
        RINGS,
        "--style",
        "pixel-optimizer",
        "--size",
        64,
        "--samples",
        "1e5",
        "-o",
        first);
    succeed("render", first, "-o", again);
    assertThat(again).hasSameBinaryContentAs(first);
  }

  @Test
  void whatSuitsOnlyTheOtherKindIsRefused() {
    refuse("Only a curve", "export", RINGS, "-o", folder.resolve("a.svg"));
    refuse("Only a flame", "export", KOCH, "-o", folder.resolve("a.flame"));
    refuse("are for curves", "render", RINGS, "--levels", 1, "-o", folder.resolve("a.png"));
    refuse("from 0 to 20", "render", KOCH, "--levels", 21, "-o", folder.resolve("a.png"));
    refuse(
        "not curves", "render", KOCH, "--style", "pixel-optimizer", "-o", folder.resolve("a.png"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aStartMustBeOfTheSweepsKind() throws IOException {
    Path spec = folder.resolve("spec.yaml");
    refuse("of another model", "check", Files.writeString(spec, "model: curve\nstart: " + RINGS));
    refuse("of another model", "check", Files.writeString(spec, "model: explore\nstart: " + KOCH));
    succeed("check", Files.writeString(spec, "model: curve\nstart: " + KOCH));
  }
}
