package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFiles;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.SweepWriter;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputsTest {
  private static final int CLEAR = 0;
  private static final int WHITE = 0xffffffff;
  private static final int BLACK = 0xff000000;
  private static final Size ROW = new Size(3, 1);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  /** One row of ARGB pixels. */
  private void draw(String name, int... pixels) throws IOException {
    BufferedImage image = new BufferedImage(pixels.length, 1, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, pixels.length, 1, pixels, 0, pixels.length);
    ImageIO.write(image, "png", folder.resolve(name).toFile());
  }

  private SweepSpec spec(String text) throws IOException {
    return SpecReader.read(Files.writeString(folder.resolve("a.yaml"), text).toUri(), null);
  }

  private Location sweep(String name) {
    return Location.of(folder.resolve(name));
  }

  /** Makes or resumes a folder as {@code run} does, and returns what its trials see. */
  private Problem run(String out, String spec) throws IOException {
    notices.clear();
    return store(out, Inputs.of(spec(spec), SweepFolder.find(sweep(out)), notices::add));
  }

  private Problem store(String out, SweepDefinition definition) {
    try (SweepWriter writer = SweepWriter.open(sweep(out), definition, List.of(), _ -> {})) {
      Problem problem = writer.folder().problem();
      assertThat(SweepFolder.open(sweep(out)).problem())
          .usingRecursiveComparison()
          .isEqualTo(problem);
      return problem;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ffffff, ffffff, #000000",
    "000000, 000000, #ffffff",
    "ff0000, 0000ff, #ffffff",
    "ffffff, 000000, #808080"
  })
  void aTransparentTargetKeepsItsAlphaOverAGroundThatShowsIt(
      String one, String other, String ground) throws IOException {
    draw(
        "t.png",
        BLACK | Integer.parseInt(one, 16),
        CLEAR,
        0x33000000 | Integer.parseInt(other, 16));
    Problem problem = run("out", "target: t.png");
    assertThat(problem.ground()).isEqualTo(Rgba.parse(ground)).isEqualTo(problem.background());
    assertThat(problem.alphaAt(ROW)).containsExactly(1, 0, 0.2f);
    assertThat(problem.targetAt(ROW).rgb()[3]).isEqualTo((float) Rgba.parse(ground).red());
    assertThat(notices).singleElement().asString().contains("t.png has transparent parts", ground);

    // The dashboard's spec for a trial names the folder's copy.
    assertThat(run("copy", "target: out/target.png\nbackground: '" + ground + "'"))
        .usingRecursiveComparison()
        .isEqualTo(problem);
    assertThat(run("out", "target: t.png")).usingRecursiveComparison().isEqualTo(problem);
    Files.delete(folder.resolve("t.png"));
    assertThat(run("out", "target: t.png")).usingRecursiveComparison().isEqualTo(problem);
  }

  @Test
  void anOpaqueTargetHasNoAlphaAndNoNotice() throws IOException {
    draw("t.png", WHITE, BLACK, WHITE);
    Problem problem = run("out", "target: t.png");
    assertThat(problem.alphaAt(ROW)).isNull();
    assertThat(problem.background()).isNull();
    assertThat(notices).isEmpty();
  }

  @Test
  void aTargetOfOneColourIsWarnedOf() throws IOException {
    draw("flat.png", 0xff336699, 0xff336699, 0xff33669a);
    run("flat", "target: flat.png");
    assertThat(notices).singleElement().asString().contains("one flat colour, #336699");
    draw("logo.png", WHITE, CLEAR, WHITE);
    run("hidden", "target: logo.png\nbackground: '#ffffff'");
    assertThat(notices).last().asString().contains("one flat colour, #ffffff, over its background");
    assertThat(CliRun.of("check", folder.resolve("a.yaml")).err()).contains("one flat colour");
  }

  @Test
  void aFolderThatStoredItsPicturesOpaqueGoesOnWithThem() throws IOException {
    draw("t.png", WHITE, CLEAR, WHITE);
    draw("m.png", BLACK, CLEAR, CLEAR);
    Problem old =
        new Problem(
            "flame",
            Picture.filled(ROW, Rgba.WHITE),
            Picture.filled(ROW, Rgba.BLACK),
            null,
            ScoreRecipe.of(20));
    store("out", new SweepDefinition("a", "", old, null));
    assertThat(run("out", "target: t.png\nmask: m.png")).usingRecursiveComparison().isEqualTo(old);
    assertThat(String.join("\n", notices)).contains("one flat colour", "is all black");
  }

  private String copyOfAFlame(String name) throws IOException {
    draw("t.png", WHITE, BLACK, WHITE);
    Path flame = Launched.ROOT.resolve("kernels/src/test/resources/flames/curved8.flame");
    return Files.readString(Files.copy(flame, folder.resolve(name)));
  }

  @Test
  void aFolderKeepsTheFilesThatSettingsName() throws IOException {
    String text = copyOfAFlame("my own.flame");
    copyOfAFlame("b.flame");
    String spec = "target: t.png\nparameters: {motif: [silk, my own.flame]}";
    assertThat(run("out", spec).files()).isEqualTo(Map.of("my own.flame", text));

    Files.writeString(folder.resolve("my own.flame"), text + "\n");
    assertThatThrownBy(() -> run("out", spec))
        .hasMessageContaining("my own.flame: the file is not the folder's copy");

    Files.delete(folder.resolve("my own.flame"));
    assertThat(run("out", spec).file("my own.flame")).isEqualTo(text);
    assertThat(notices).singleElement().asString().contains("is gone");
    assertThat(run("out", "target: t.png\nparameters: {motif: b.flame}").files())
        .containsOnlyKeys("my own.flame", "b.flame");
    for (String copy : SweepFolder.open(sweep("out")).manifest().files().values()) {
      assertThat(SweepFiles.owner(sweep("out/" + copy))).isPresent();
    }
  }

  @Test
  void aMotifMayBeARenderButNoOtherPictureOrText() throws IOException {
    String text = copyOfAFlame("a.flame");
    CliRun.of(
        "render",
        folder.resolve("a.flame"),
        "--size",
        16,
        "--samples",
        1000,
        "-o",
        folder.resolve("a.png"));
    String kept = run("out", "target: t.png\nparameters: {motif: a.png}").file("a.png");
    assertThat(Scenes.open(kept).fractal().toJson())
        .isEqualTo(Scenes.open(text).fractal().toJson());

    for (String file : List.of("t.png", "a.yaml", "gone.flame")) {
      assertThatThrownBy(() -> run("other", "target: t.png\nparameters: {motif: " + file + "}"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("Cannot use '" + file + "' as the motif");
    }
  }

  @Test
  void motifsAreScoredByLikenessUnlessTheSpecOrTheFolderSaysOtherwise() throws IOException {
    draw("t.png", WHITE, BLACK, WHITE);
    String motifs = "target: t.png\nparameters: {motif: [none, silk]}\n";

    assertThat(run("new", motifs + "score: {size: 50}").score())
        .isEqualTo(ScoreRecipe.of(50).withMeasure(ScoreRecipe.Measure.LIKENESS));
    assertThat(run("new", "target: t.png").score().measure())
        .isEqualTo(ScoreRecipe.Measure.LIKENESS);
    assertThatThrownBy(() -> run("new", motifs + "score: {measure: error}"))
        .hasMessageContaining("score measure: likeness in the folder, error now");
    assertThat(run("said", motifs + "score: {measure: error}").score().measure())
        .isEqualTo(ScoreRecipe.Measure.ERROR);

    run("old", "target: t.png");
    assertThat(folder.resolve("old/sweep.json")).content().doesNotContain("measure");
    assertThat(run("old", motifs).score().measure()).isEqualTo(ScoreRecipe.Measure.ERROR);
    assertThat(notices).singleElement().asString().contains("ranks by error");
  }

  private float[] weights(String out, int... mask) throws IOException {
    draw("t.png", WHITE, BLACK, WHITE);
    draw("m.png", mask);
    run(out, "target: t.png\nmask: m.png");
    return run(out, "target: t.png\nmask: m.png").weights(ROW, 1);
  }

  @Test
  void aMaskOnTransparencyIsTakenAsItWasPainted() throws IOException {
    assertThat(weights("black", BLACK, CLEAR, CLEAR)).containsExactly(0, 1.5f, 1.5f);
    assertThat(notices).singleElement().asString().contains("the transparent ones matter");
    assertThat(weights("white", WHITE, CLEAR, BLACK)).containsExactly(3, 0, 0);
    assertThat(notices).singleElement().asString().contains("count as black");
  }

  @Test
  void aMaskThatCannotDoItsJobIsNamed() throws IOException {
    for (int nothing : new int[] {BLACK, CLEAR}) {
      assertThatThrownBy(() -> weights("out", nothing, nothing, nothing))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("m.png is all black");
    }
    weights("even", WHITE, WHITE, WHITE);
    assertThat(notices).singleElement().asString().contains("changes nothing");
    weights("wide", WHITE, BLACK, BLACK, BLACK, BLACK, BLACK);
    assertThat(notices).singleElement().asString().contains("is stretched");
    weights("good", WHITE, BLACK, BLACK);
    assertThat(notices).isEmpty();
  }
}
