package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.common.TextFiles;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Scenes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Our pictures against flam3-render's. */
class AgreementTest {
  /** If it is set, other programs' files are drawn at their own size, with this many samples. */
  private static final long SAMPLES = Long.getLong("flamesweep.flam3Samples", 0);

  private static final boolean FULL_SIZE = SAMPLES > 0;

  private static final String LOPSIDED =
      """
      <flame size="64 48" scale="14" quality="500" estimator_radius="0" filter="0" brightness="12" gamma="2.5" %s>
        <xform weight="1" color="0" linear="1" coefs="0.55 0.1 -0.1 0.5 -0.7 -0.6" %s/>
        <xform weight="0.7" color="0.5" linear="1" coefs="0.45 -0.2 0.1 0.55 0.7 -0.4"/>
        <xform weight="1.2" color="1" linear="1" coefs="-0.5 0.05 0.15 0.5 0 0.7"/>
        %s
        %s
      </flame>
      """;

  @TempDir Path folder;

  static String lopsided(Object onFlame, Object onXform, Object added, Object palette) {
    return LOPSIDED.formatted(onFlame, onXform, added, palette);
  }

  static Stream<String> variations() {
    List<String> cases = new ArrayList<>();
    for (Variation variation : Variation.values()) {
      if (variation != Variation.RADIAL_POWER) {
        String text = variation.flameName() + "='0.8'";
        // With no parameters, pdj is one point, and rings2 overflows an int in flam3.
        if (variation != Variation.PDJ && variation != Variation.RINGS2) {
          cases.add(text);
        }
        for (int i = 0; i < variation.parameters().size(); i++) {
          text +=
              " "
                  + XformReader.parameterKeys(variation).get(i)
                  + "='"
                  + (variation.starts().get(i) + 0.1)
                  + "'";
        }
        cases.add(text);
      }
    }
    cases.addAll(
        List.of(
            "julian='1' julian_power='-4' julian_dist='-1.5'",
            "juliascope='1' juliascope_power='-5' juliascope_dist='0.7'",
            "ngon='1' ngon_sides='-7' ngon_power='1'",
            "pie='1' pie_slices='-4'",
            "rectangles='1' rectangles_x='0' rectangles_y='-0.7'",
            "fan2='1' fan2_x='0.7' fan2_y='-2'",
            "linear='0.5' julia='0.4' blur='0.1' radial_blur='0.2'"));
    return cases.stream().distinct();
  }

  @ParameterizedTest
  @MethodSource("variations")
  void eachVariationDrawsFlam3sPicture(String variation) throws Exception {
    String last =
        "<finalxform color_speed='0' coefs='0.9 0.3 -0.4 0.8 0.45 -0.35' " + variation + "/>";
    assertAgrees(LOPSIDED.formatted("", "", last, Pictures.PALETTE));
  }

  static Stream<Arguments> features() {
    return Stream.of(
        Arguments.of("center='0.3 -0.2' rotate='37' zoom='0.5'", "", ""),
        Arguments.of("background='0.2 0.5 0.9' vibrancy='0.3' gamma_threshold='0.4'", "", ""),
        Arguments.of("highlight_power='1.5' zoom='0.3'", "", ""),
        Arguments.of("highlight_power='-0.4' supersample='2'", "", ""),
        Arguments.of("soloxform='1'", "", ""),
        Arguments.of("", "opacity='0.5' color_speed='0.9'", ""),
        Arguments.of("", "plotmode='off' color_speed='0.9' symmetry='0.6'", ""),
        Arguments.of("", "chaos='0 3 0.2' post='0.8 0.3 -0.3 0.8 0.1 0'", ""),
        Arguments.of("", "", "<symmetry kind='-3'/>"),
        Arguments.of(
            "", "", "<finalxform color='1' color_speed='0.4' opacity='0.6' spherical='0.5'/>"),
        Arguments.of("", "", "<xform weight='0.3' var1='13'/>"),
        Arguments.of(
            "",
            "",
            "<xform weight='1' waves='1' rings='0.1' fan='0.1' coefs='0.5 0 0.2 0.4 0 0'/>"),
        Arguments.of("", "", "<xform weight='0.5' linear='1e6' coefs='1e6 0 0 1e6 0 0'/>"));
  }

  @ParameterizedTest
  @MethodSource("features")
  void eachFeatureDrawsFlam3sPicture(String onFlame, String onXform, String added)
      throws Exception {
    assertAgrees(LOPSIDED.formatted(onFlame, onXform, added, Pictures.PALETTE));
  }

  static Stream<Arguments> palettes() {
    String few =
        "<color index='20' rgb='255 0 40'/><color index='99' rgba='0 255 0 128'/><color index='200' rgb='9 9 255'/>";
    return Stream.of(
        Arguments.of("", few),
        Arguments.of("palette_mode='linear'", few),
        Arguments.of(
            "",
            "<colors count='256' data='" + "00ff8000".repeat(100) + "002040ff".repeat(156) + "'/>"),
        Arguments.of(
            "",
            "<palette count='256' format='RGBA'>"
                + "802000C0".repeat(128)
                + "2040FFFF".repeat(128)
                + "</palette>"));
  }

  @ParameterizedTest
  @MethodSource("palettes")
  void eachSpellingOfAPaletteDrawsFlam3sPicture(String onFlame, String palette) throws Exception {
    assertAgrees(LOPSIDED.formatted(onFlame, "", "", palette));
  }

  private void assertAgrees(String flame) throws Exception {
    Picture theirs = Pictures.byFlam3(flame, folder, 1);
    Picture ours = Pictures.draw(Scenes.open(SceneSource.of(flame)), 2_000_000);
    assertThat(Pictures.decibels(ours, theirs, 32)).isGreaterThan(38);
    assertThat(Pictures.decibels(Picture.filled(theirs.size(), Rgba.BLACK), theirs, 32))
        .as("flam3's picture is not blank")
        .isLessThan(30);
  }

  @ParameterizedTest
  @CsvSource({
    "apophysis-linear.flame, 3",
    "flam3-test.flam3, 2",
    "fr0st-samples.flame, 3",
    "fractorium-basic.flame, 1",
    "fractorium-sierpinski.flame, 7"
  })
  void otherProgramsFilesDrawFlam3sPicture(String name, int flames) throws Exception {
    Path file = Path.of(System.getProperty("flamesweep.samples", ""), "formats", "flame", name);
    assumeTrue(Files.exists(file), "The sample flame files are not here");
    // Not the scene's own text, so that flam3 looks up a numbered palette itself.
    List<Element> all = new ArrayList<>();
    XmlText.scan(TextFiles.decode(Files.readAllBytes(file)), Set.of("flame"), all::add);
    assertThat(all).hasSize(flames);
    SoftAssertions softly = new SoftAssertions();
    for (Element flame : all) {
      Camera camera = Camera.read(flame);
      Size size = FULL_SIZE ? camera.size() : Size.withLongerSide(128, camera.size().aspect());
      long samples = FULL_SIZE ? SAMPLES : 3_000_000;
      double scale = flame.number("scale", 0) * size.longerSide() / camera.size().longerSide();
      flame.attributes.putAll(
          Map.of(
              "size",
              size.width() + " " + size.height(),
              "scale",
              String.valueOf(scale),
              "quality",
              String.valueOf((double) samples / (double) size.pixels()),
              "estimator_radius",
              "0"));
      int side = FULL_SIZE ? 200 : 64;
      Picture theirs = Pictures.byFlam3(flame.toXml(), folder, 1);
      double noise = Pictures.decibels(theirs, Pictures.byFlam3(flame.toXml(), folder, 2), side);
      Picture ours = Pictures.draw(Scenes.open(SceneSource.of(flame.toXml())), samples);
      double agreement = Pictures.decibels(theirs, ours, side);
      String report =
          String.format(
              Locale.ROOT,
              "%s, flame %d: %.1f dB, and %.1f between flam3's seeds",
              name,
              all.indexOf(flame) + 1,
              agreement,
              noise);
      System.out.println(report);
      softly.assertThat(agreement).as(report).isGreaterThan(Math.min(36, noise - 4));
    }
    softly.assertAll();
  }
}
