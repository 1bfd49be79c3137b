package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.common.TextFiles;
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
import flamesweep.internal.render.scene.FlameScene;
import java.io.IOException;
import java.nio.file.Files;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From flames to .flame files, and back. */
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
    return Flam3Export.write(flame, notes, _ -> {});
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
      Flame back = Flam3Files.open(file, String.valueOf(i + 1), false).flame();
      assertThat(back.aspect()).isEqualTo(flame.aspect());
      assertThat(back.background()).isEqualTo(flame.background());
      assertThat(back.layers().getFirst().generators())
          .usingRecursiveFieldByFieldElementComparatorIgnoringFields("color")
          .isEqualTo(flame.layers().get(i).generators());
      Layer own = back.layers().getFirst();
      assertThat(own.camera().after(own.finals().getFirst().affine()).toArray())
          .containsExactly(flame.layers().get(i).camera().toArray(), within(1e-7));
    }
  }

  static Stream<String> flam3Flames() {
    String jwildfire =
        """
        <flame size="64 48" scale="14" cam_zoom="1.1" balancing_red="1.5" estimator_radius="0">
          <layer weight="2" density="0.5">%1$s<finalxform linear="1" coefs="0 1 -1 0 0 0"/>%2$s</layer>
          <layer>%1$s%2$s</layer>
        </flame>
        """
            .formatted(
                "<xform weight='1' linear='0.5' opacity='3'/><xform weight='1' color='1' linear='0.5' coefs='1 0 0 1 2 1'/><xform weight='1' color='0.5' linear='0.5' coefs='1 0 0 1 -1 2'/>",
                Pictures.PALETTE);
    return Stream.of(
            AgreementTest.features()
                .map(
                    each ->
                        AgreementTest.lopsided(
                            each.get()[0], each.get()[1], each.get()[2], Pictures.PALETTE)),
            AgreementTest.palettes()
                .map(each -> AgreementTest.lopsided(each.get()[0], "", "", each.get()[1])),
            Stream.of(jwildfire))
        .flatMap(texts -> texts);
  }

  @ParameterizedTest
  @MethodSource("flam3Flames")
  void aFlameFileGoesToJsonAndBackWithItsPicture(String file) {
    assertSurvivesTheRoundTrip(Flam3Files.open(file, null, false).flame());
  }

  @Test
  void soDoOtherProgramsFiles() throws IOException {
    Path folder = Path.of(System.getProperty("flamesweep.samples", ""), "formats", "flame");
    assumeTrue(Files.exists(folder), "The sample flame files are not here");
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        assertSurvivesTheRoundTrip(
            Flam3Files.open(TextFiles.decode(Files.readAllBytes(file)), null, true).flame());
      }
    }
  }

  private static void assertSurvivesTheRoundTrip(Flame flame) {
    assertThat(FlameJson.formatOf(flame)).isEqualTo(2);
    assertThat(FlameJson.read(flame.toJson())).isEqualTo(flame);
    Flame back = Flam3Files.open(export(flame, _ -> {}), null, true).flame();
    assertThat(back.hints())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-8 * a, Double.class)
        .isEqualTo(flame.hints());
    assertSamePicture(back, flame);
  }

  /** As alike as two seeds are. */
  private static void assertSamePicture(Flame one, Flame other) {
    Size size = Size.withLongerSide(32, other.aspect());
    Picture expected = Backends.cpu().draw(other, size, 300_000, 1);
    assertThat(Backends.cpu().draw(one, size, 300_000, 1).meanSquaredError(expected))
        .isLessThanOrEqualTo(
            2 * Backends.cpu().draw(other, size, 300_000, 2).meanSquaredError(expected) + 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<finalxform color_speed='0' spherical='0.5'/>"})
  void flam3DrawsAStretchedCameraAsWeDo(String last, @TempDir Path folder) throws Exception {
    Flame read =
        Flam3Files.open(AgreementTest.lopsided("", "", last, Pictures.PALETTE), null, false)
            .flame();
    Layer layer = read.layers().getFirst();
    Flame stretched =
        read.withLayer(
            0, layer.withCamera(new Affine(1.2, 0.3, 0.1, 0, -0.8, 0).after(layer.camera())));
    List<String> notes = new ArrayList<>();
    Picture theirs = Pictures.byFlam3(export(stretched, notes::add), folder, 1);
    assertThat(Pictures.decibels(Pictures.draw(FlameScene.of(stretched), 2_000_000), theirs, 32))
        .isGreaterThan(38);
    assertThat(notes).isEmpty();
  }
}
