package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Scenes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From our model to .flame files, and back. */
class ConversionTest {
  private static final int TONE_SIZE = 60;

  private static Layer layer(List<Term> curved) {
    List<Term> linear = List.of(Term.of(Variation.LINEAR, 1));
    return Layer.painted(
        3,
        80,
        400,
        new Affine(0.8, 0.1, 0.1, -0.05, 0.5, -0.05),
        List.of(
            new Generator(
                1,
                new Affine(0.55, 0.1, -0.5, -0.1, 0.5, -0.4),
                linear,
                null,
                new Rgba(1, 0.2, 0.1, 1)),
            new Generator(
                0.7,
                new Affine(0.45, -0.2, 0.5, 0.1, 0.55, -0.3),
                linear,
                null,
                new Rgba(0.1, 0.9, 0.3, 0.8)),
            new Generator(
                1.2,
                new Affine(-0.5, 0.05, 0.1, 0.15, 0.5, 0.3),
                curved,
                new Affine(0.9, 0.1, 0, -0.2, 0.8, 0.3),
                new Rgba(0.2, 0.3, 1, 0.9))));
  }

  private static String export(Flame flame, Consumer<String> notes) {
    return Flam3Export.write(Scenes.open(FlameJson.write(flame)), notes);
  }

  /** Our thin parts are dark, and flam3's are not, which shows most on white. */
  @ParameterizedTest
  @CsvSource({"black, 26", "white, 21", "'#406080', 28"})
  void flam3DrawsAnExportMuchAsWeDrawTheFlame(
      String background, double decibels, @TempDir Path folder) throws Exception {
    Layer layer =
        layer(List.of(Term.of(Variation.RADIAL_POWER, 0.6), Term.of(Variation.JULIAN, 0.1)));
    Flame flame = new Flame(1.5, TONE_SIZE, Rgba.parse(background), List.of(layer));
    Picture theirs =
        Pictures.byFlam3(
            export(flame, _ -> {}).replace("quality=\"500\"", "quality=\"100\""), folder, 1);
    Picture ours = Backends.cpu().draw(flame, Size.withLongerSide(TONE_SIZE, 1.5), 2_000_000, 1);
    double agreement = Pictures.decibels(ours, theirs.resized(ours.size()), TONE_SIZE);
    assertThat(agreement).isGreaterThan(decibels);
  }

  @Test
  void everyVariationAndLayerComesBackWithItsGeometryInAnyLocale() {
    List<Term> all =
        Stream.of(Variation.values())
            .filter(variation -> variation != Variation.RADIAL_POWER)
            .map(variation -> Term.of(variation, 0.015625))
            .toList();
    Flame flame =
        new Flame(
            0.75,
            TONE_SIZE,
            Rgba.opaque(0.5, 0, 1),
            List.of(layer(all.subList(0, 9)), layer(all.subList(9, all.size()))));
    List<String> notes = new ArrayList<>();
    Locale before = Locale.getDefault();
    String file;
    try {
      Locale.setDefault(Locale.forLanguageTag("tr"));
      file = export(flame, notes::add);
    } finally {
      Locale.setDefault(before);
    }
    assertThat(notes)
        .anyMatch(note -> note.contains("colours"))
        .anyMatch(note -> note.contains("2 flames"));
    for (int i = 0; i < 2; i++) {
      Flame back =
          Flam3Import.toFlame(
              Flam3Files.open(new SceneSource(file, String.valueOf(i + 1), false)), _ -> {});
      assertThat(back.aspect()).isEqualTo(flame.aspect());
      assertThat(back.background()).isEqualTo(flame.background());
      assertThat(back.layers().getFirst().generators())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("color")
          .isEqualTo(flame.layers().get(i).generators());
      assertThat(back.layers().getFirst().camera().toArray())
          .containsExactly(flame.layers().get(i).camera().toArray(), within(1e-7));
    }
  }

  @Test
  void anImportTakesTheCameraAndTheNearestColoursAndNamesWhatItLoses() {
    String file =
        """
        <flame size="40 20" center="1 0" scale="10" rotate="90">
          <xform weight="1" color="0" linear="0.5" chaos="0 1"/>
          <xform weight="9" color="1" linear="0.5" chaos="1 0"/>
          <finalxform color_speed="0" spherical="1"/>
          <palette>%s</palette>
        </flame>
        """
            .formatted("FF0000".repeat(128) + "0000FF".repeat(128));
    List<String> notes = new ArrayList<>();
    Layer layer =
        Flam3Import.toFlame(Flam3Files.open(SceneSource.of(file)), notes::add).layers().getFirst();
    assertThat(layer.camera().toArray())
        .containsExactly(new double[] {0, -0.5, 0, 0.5, 0, -0.5}, within(1e-12));
    assertThat(layer.generators()).extracting(Generator::weight).containsExactly(1.0, 1.0);
    assertThat(layer.generators())
        .extracting(each -> each.color().toHex())
        .containsExactly("#ff0000", "#0000ff");
    assertThat(layer.beta()).isEqualTo(2);
    assertThat(notes).singleElement().asString().contains("chaos", "final xform");
  }
}
