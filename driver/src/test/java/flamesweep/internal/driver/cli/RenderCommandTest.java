package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.table.TrialState;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderCommandTest {
  static final String FLAME =
      """
      {"format": 1, "aspect": 1.5, "background": [0.1, 0.1, 0.2], "layers": [
        {"beta": 3, "exposure": 80, "white": 400, "final": [1, 0, 0, 0, 1, 0], "generators": [
          {"weight": 1, "affine": [0.6, 0, -0.4, 0, 0.6, 0.2], "variations": {"linear": {"weight": 1}}, "color": [1, 0.3, 0.2, 1]},
          {"weight": 1, "affine": [0.6, 0.1, 0.4, 0, 0.5, 0.2], "variations": {"swirl": {"weight": 1}}, "color": [0.2, 1, 0.3, 1]},
          {"weight": 1, "affine": [0.5, 0, 0, 0.2, 0.6, -0.3], "variations": {"linear": {"weight": 1}}, "color": [0.3, 0.4, 1, 1]}]}]}
      """;

  @TempDir Path folder;
  private Path flame;

  @BeforeEach
  void writeFlame() throws IOException {
    flame = Files.writeString(folder.resolve("flame.json"), FLAME);
  }

  private CliRun render(Path source, String out, String options) {
    return CliRun.of(
        Stream.concat(
                Stream.of("render", source, "-o", folder.resolve(out)),
                Stream.of(options.split(" ")).filter(word -> !word.isEmpty()))
            .toArray());
  }

  @Test
  void statesItsNeedsAndPrintsItsFiles() throws IOException {
    CliRun run = render(flame, "a.png", "--size 120 --samples 1e5 --layers");
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out().lines())
        .containsExactly(
            folder.resolve("a.png").toString(), folder.resolve("a.layer1.png").toString());
    assertThat(run.err()).containsPattern("about .* and \\d+ MB of memory").contains("samples/s");
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getHeight()).isEqualTo(80);
  }

  @Test
  void anEmptyFrameIsWarnedOf() throws IOException {
    String small = "--size 600 --samples 1e6 ";
    assertThat(render(flame, "a.png", small).err()).doesNotContain("warning");
    assertThat(render(flame, "a.png", small + "--center 50,50").err())
        .containsOnlyOnce("No sample landed in the frame");
    Path offCamera =
        Files.writeString(
            folder.resolve("off.flame"),
            """
            <flame size="20 20" center="50 50" scale="80">
              <xform weight="1" color="0" blur="1" coefs="1 0 0 1 0 0"/>
              <color index="0" rgb="255 255 255"/>
            </flame>
            """);
    assertThat(render(offCamera, "a.png", small).err()).contains("No sample landed in the frame");
    Path wide =
        Files.writeString(
            folder.resolve("wide.flame"),
            Files.readString(offCamera).replace("50 50", "0 0").replace("blur=\"1", "blur=\"1000"));
    CliRun sparse = render(wide, "a.png", small);
    assertThat(sparse.err()).contains("Almost no samples landed in the frame");
    assertThat(sparse.code()).isZero();
  }

  @Test
  void aPngRendersAgainFromItself() throws IOException {
    render(
        flame,
        "a.png",
        "--size 90x90 --samples 1e5 --seed 3 --zoom 2 --centre -0.1,0.2 --exposure 2 --background transparent --filter lanczos --depth 16 --dpi 150");
    Path first = folder.resolve("a.png");
    assertThat(render(first, "b.png", "").code()).isZero();
    assertThat(folder.resolve("b.png")).hasSameBinaryContentAs(first);
    assertThat(render(first, "c.jpg", "--size 60 --background white").code()).isZero();
    assertThat(ImageIO.read(folder.resolve("c.jpg").toFile()).getHeight()).isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({
    "60x90cm, 300, 7087x10630",
    "600 x 900 MM, 300, 7087x10630",
    "60cm x 900mm, 300, 7087x10630",
    "24x36in, 150, 3600x5400",
    "8.5\"×11\", 100, 850x1100",
    "60cm, 254, 6000x4000",
    "1200x800px, 72, 1200x800",
    "1200px, 72, 1200x800"
  })
  void aSizeOnPaperIsPixelsAtItsDpi(String text, double dpi, String pixels) {
    assertThat(SizeOption.parse(text).resolve(1.5, dpi)).hasToString(pixels);
  }

  @Test
  void qualityPicksTheSamplesFromTheSize() {
    assertThat(render(flame, "a.png", "--size 3x2in --dpi 40 --quality draft").err())
        .contains("3x2in at 40 dpi is 120x80 pixels.", "192,000 samples")
        .doesNotContain("other way");
    assertThat(render(flame, "a.png", "--size 2x3in --dpi 10 --quality print").err())
        .contains("240,000 samples", "lies the other way");
    assertThat(render(flame, "a.png", "--size 30 --quality 2.5 --zoom 2").err())
        .contains(" 6,000 samples");
    // The PNG has fewer samples than paper gets by default.
    assertThat(render(folder.resolve("a.png"), "b.png", "--size 6in --dpi 10").err())
        .contains("60x40 pixels", "240,000 samples");
  }

  @Test
  void aProofIsPartOfThePrintThatItRendersTo() throws IOException {
    String print = "--size 600 --samples 2e5 --hue 40 --brightness 1.2 ";
    assertThat(render(flame, "proof.png", print + "--proof 0.25,0.5 --proof-size 90x50").err())
        .contains("90x50 pixels from 105,175");
    render(flame, "print.png", print);
    assertThat(pixels(ImageIO.read(folder.resolve("proof.png").toFile())))
        .isEqualTo(
            pixels(
                ImageIO.read(folder.resolve("print.png").toFile()).getSubimage(105, 175, 90, 50)));
    render(folder.resolve("proof.png"), "again.png", "");
    assertThat(folder.resolve("again.png")).hasSameBinaryContentAs(folder.resolve("print.png"));

    assertThat(render(flame, "a.png", print + "--proof 590,20 --proof-size 100").err())
        .contains("100x100 pixels from 500,0", "all but empty");
    assertThat(
            CliRun.of(
                    "render",
                    "--size=1800",
                    "--samples=1e4",
                    "--proof",
                    flame,
                    "-o",
                    folder.resolve("a.png"))
                .err())
        .contains("1000x1000 pixels from 400,100");
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @Test
  void aPngKeepsItsLightUntilItIsChanged() throws IOException {
    Path lit =
        Files.writeString(
            folder.resolve("lit.flame"),
            """
            <flame size="40 40" scale="15">
              <xform weight="1" blur="1" coefs="1 0 0 1 0 0"/><color index="0" rgb="255 90 0"/>
            </flame>
            """);
    String light = "--samples 1e4 --brightness 2 --hue -30 --vibrancy 0.5 --highlights 1 --glow 1 ";
    assertThat(render(lit, "a.png", light + "--gamma 2").code()).isZero();
    render(lit, "b.png", light + "--gamma 3");
    render(folder.resolve("a.png"), "c.png", "--gamma 3");
    assertThat(folder.resolve("c.png")).hasSameBinaryContentAs(folder.resolve("b.png"));
    assertThat(pixels(ImageIO.read(folder.resolve("a.png").toFile())))
        .isNotEqualTo(pixels(ImageIO.read(folder.resolve("b.png").toFile())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.gif||.png, .jpg or .tif",
        "missing/a.png||no folder",
        "a.png|--size 70000|65500",
        "a.png|--samples 0|number of samples",
        "a.png|--samples 1e16|1e15",
        "a.png|--zoom 0|zoom",
        "a.png|--center 1|not a centre",
        "a.png|--exposure -1|exposure",
        "a.png|--background teal|not a colour",
        "a.jpg|--background transparent|JPEG cannot",
        "a.jpg|--layers|JPEG cannot",
        "a.png|--depth 32|8 or 16",
        "a.png|--plain --filter box|--plain has no",
        "a.png|--supersample 0|1 to 8",
        "a.png|--threads 0|--threads",
        "a.png|--size 60x90ft|not a size",
        "a.png|--size 60cmx900px|not a size",
        "a.png|--size 0x9cm|not a size",
        "a.png|--size 29,7x42cm|decimal comma",
        "a.png|--size 600cm|70,866 pixels",
        "a.png|--size 0.01mm|0 pixels",
        "a.png|--size 60cm --dpi 0|DPI",
        "a.png|--quality best|not a quality",
        "a.png|--quality 0|not a quality",
        "a.png|--quality 1e30|number of samples",
        "a.png|--quality good --samples 9|not both",
        "a.png|--quality good --style pixel-optimizer|standard style",
        "a.png|--proof 0.5|not a place",
        "a.png|--proof 0.5,300|not a place",
        "a.png|--proof -0.1,0.5|not a place",
        "a.png|--proof 2401,300|up to 2400,1600",
        "a.png|--proof-size 0|not a size",
        "a.png|--gamma 2|--brightness and --hue",
        "a.png|--gamma 0|gamma must be",
        "a.png|--brightness 0|brightness must be",
        "a.png|--glow -1|glow must be",
        "a.png|--rank 2|only a sweep",
        "a.png|--flame 2|only one"
      })
  void refusesMistakesBeforeAnyWork(String out, String options, String message) {
    CliRun run = render(flame, out, options == null ? "" : options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Rendering");
    assertThat(folder.toFile().list()).containsExactly("flame.json");
  }

  @Test
  void picksASweepsTrialByRankOrId() {
    Path sweep = folder.resolve("sweep");
    MadeUpSweep.write(
        sweep,
        MadeUpSweep.scored(1, TrialState.COMPLETE, 0.2, 0.5, FLAME),
        MadeUpSweep.scored(2, TrialState.COMPLETE, 0.1, 0.5, FLAME),
        MadeUpSweep.failed(3, "it broke"));
    String small = "--size 30 --samples 1000 ";
    assertThat(render(sweep, "a.png", small).err()).contains("Rendering trial 2 of");
    assertThat(render(sweep, "a.png", small + "--rank 2").err()).contains("Rendering trial 1 of");
    assertThat(render(sweep, "a.png", small + "--trial 1").err()).contains("Rendering trial 1 of");
    assertThat(render(sweep, "a.png", "--rank 3").err()).contains("from 1 to 2");
    assertThat(render(sweep, "a.png", "--trial 3").err()).contains("it broke");
    assertThat(render(sweep, "a.png", "--trial 4").err()).contains("no ended trial 4");
  }

  @Test
  void namesWhatIsWrongWithASource() throws IOException {
    Path foreign = folder.resolve("foreign.png");
    ImageIO.write(new BufferedImage(4, 4, BufferedImage.TYPE_INT_RGB), "png", foreign.toFile());
    assertThat(render(foreign, "a.png", "").err()).contains("carries no flame");
    render(flame, "whole.png", "--size 30 --samples 1000");
    Path cut =
        Files.write(
            folder.resolve("cut.png"),
            Arrays.copyOf(Files.readAllBytes(folder.resolve("whole.png")), 200));
    assertThat(render(cut, "a.png", "").err()).contains("cut off");
    assertThat(render(folder.resolve("none"), "a.png", "").err()).contains("no file or folder");
    assertThat(render(folder, "a.png", "").err()).contains("not a sweep's folder");
  }
}
