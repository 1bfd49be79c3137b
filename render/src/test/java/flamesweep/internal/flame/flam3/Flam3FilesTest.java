package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.TextFiles;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.pixels.Viewport;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.kernels.tone.Flam3Curve;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Scenes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Flam3FilesTest {
  private static final String COLOR = "<color index=\"0\" rgb=\"200 100 50\"/>";
  private static final String FLAME =
      """
      <flame name="café" size="40 30" center="0.5 0.5" scale="20" estimator_radius="0">
        <xform weight="1" color="0" linear="1" coefs="0.5 0 0 0.5 0 0"/>
        <xform weight="2" color="1" julian="0.3" julian_power="3" coefs="0.5 0 0 0.5 0.5 0" chaos="1 2"/>
        <finalxform linear="1" coefs="1 0 0 1 0 0.1"/>
        <color index="0" rgb="200 100 50"/>
      </flame>
      """;

  private static SampledScene open(String text) {
    return (SampledScene) Scenes.open(SceneSource.of(text));
  }

  private static Scene openIgnoring(String text) {
    return Scenes.open(new SceneSource(text, null, true));
  }

  private static String onFlame(String attributes) {
    return FLAME.replace("<flame", "<flame " + attributes);
  }

  private static String onXform(String attributes) {
    return FLAME.replace("weight=\"1\"", "weight=\"1\" " + attributes);
  }

  static Stream<String> twins() {
    return Stream.of(
        FLAME.toUpperCase(Locale.ROOT),
        "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<!DOCTYPE flames>\n<flames>"
            + FLAME
            + "</flames>",
        "<!DOCTYPE flame SYSTEM \"absent.dtd\">" + FLAME,
        FLAME.replace("café", "salt & pepper"),
        FLAME.replace("\"40 30\"", "\" 4e1  30.0 \""),
        FLAME.replace(
            "linear=\"1\" coefs=\"0.5", "linear3D=\"1\" linear3D_fx_priority=\"0\" coefs=\"0.5"),
        FLAME
            .replace("scale=\"20\"", "scale=\"10\" cam_zoom=\"2\"")
            .replace("<finalxform", "<finalxform color_type=\"DIFFUSION\""),
        FLAME.replace(COLOR, COLOR + "<edit>".repeat(500) + "<flame/>" + "</edit>".repeat(500)),
        FLAME.replace(COLOR, COLOR + "<finalxform enabled=\"0\" spherical=\"1\"/>"),
        onFlame("cam_pitch=\"0.0\" cam_dof=\"0\" version=\"x\" temporal_samples=\"60\""),
        onXform("flatten=\"1\" disc2=\"0\" disc2_rot=\"3\" blob_low=\"2\" name=\"x\""));
  }

  @ParameterizedTest
  @MethodSource("twins")
  void readsATwinAsTheCleanFileAndSaysNothing(String twin) {
    assertThat(open(twin).fractal()).isEqualTo(open(FLAME).fractal());
    assertThat(open(twin).notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void findsAnAccentedNameInAnyEncoding(String encoding) {
    String file = "<?xml version=\"1.0\" encoding=\"" + encoding + "\"?>\n" + FLAME;
    String text = TextFiles.decode(file.replace("\n", "\r\n").getBytes(Charset.forName(encoding)));
    assertThat(Scenes.open(new SceneSource(text, "CAFÉ", false)).fractal())
        .isEqualTo(open(FLAME).fractal());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "scale=\"20\"|scale=\"20,5\"|Line 1, scale of <flame>: '20,5' has a comma",
        "scale=\"20\"|scale=“20”|Line 1: It has curly quotes",
        "scale=\"20\"|scale=\"20\" scale=\"3\"|\"scale\" was already specified",
        "scale=\"20\"|scale=\"20\" Scale=\"3\"|scale of <flame>: It is given twice",
        "scale=\"20\"|scale=\"NaN\"|'NaN' is not a number",
        "40 30|40 1e6|size of <flame>: It must be 1 to 65500",
        "weight=\"2\"|weight=\"-2\"|Line 3, weight of <xform>: It must be 0 or more",
        "0.5 0 0 0.5 0 0|0.5 0 0|Line 2, coefs of <xform>: It needs 6 numbers",
        "weight=|name=|no xform with a weight above 0",
        "</flame>|``|cut off",
        "index=\"0\"|index=\"256\"|It must be 0 to 255",
        "</flame>|<palette count=\"2\">FF00FF</palette></flame>|It is 2, but 1 colours follow",
        "</flame>|<palette>FF00FG</palette></flame>|6 hexadecimal digits",
        "<finalxform|<symmetry kind=\"1024\"/><finalxform|The limits are 1024 xforms",
        "flame|svg|no <flame> in it"
      })
  void namesTheMistake(String right, String wrong, String message) {
    assertThatThrownBy(() -> openIgnoring(FLAME.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatWouldFillTheMemory() {
    assertThatThrownBy(() -> open(onXform("chaos='" + "1 ".repeat(10_001) + "'")))
        .hasMessageContaining("10000 numbers");
    assertThatThrownBy(() -> open(FLAME.replace(COLOR, COLOR.repeat(100_000))))
        .hasMessageContaining("300000 parts");
  }

  @Test
  void neverReadsAnExternalEntity(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "private");
    String declared = "<!DOCTYPE flame [<!ENTITY e SYSTEM \"" + outside.toUri() + "\">]>";
    assertThatThrownBy(
            () -> open(declared + FLAME.replace("</flame>", "<palette>&e;</palette></flame>")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("entities, which are never read");
    Path dtd = Files.writeString(folder.resolve("outside.dtd"), "<!ENTITY e \"private\">");
    assertThat(
            open("<!DOCTYPE flame SYSTEM \"" + dtd.toUri() + "\">" + FLAME.replace("café", "&e;"))
                .source()
                .text())
        .contains("&amp;e;")
        .doesNotContain("private");
  }

  @Test
  void namesAllThatIsUnsupportedAtOnceOrDrawsTheRest() {
    String text =
        onXform(
                "waves2=\"1\" waves2_freqx=\"2\" blur_circle=\"1\" wedge=\"0\" wedge_sph=\"1\" wedge_sph_hole=\"1\"")
            .replace("<flame", "<flame cam_pitch=\"0.3\"");
    assertThatThrownBy(() -> open(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "'waves2'", "'blur_circle'", "'wedge_sph'", "3D camera", "--ignore-unsupported")
        .hasMessageNotContainingAny("freqx", "hole", "'wedge'");
    assertThat(openIgnoring(text).fractal()).isEqualTo(open(FLAME).fractal());
    assertThat(openIgnoring(text).notes()).singleElement().asString().contains("'waves2'");
  }

  @Test
  void aMissingPaletteIsUnsupportedAndWhiteStandsIn() {
    String text = FLAME.replace(COLOR, "");
    assertThatThrownBy(() -> open(text)).hasMessageContaining("missing palette");
    assertThat(colors(Flam3Files.open(text, null, true))).containsOnly(Rgba.WHITE);
  }

  @Test
  void whatChangesLittleGetsOneWarning() {
    assertThat(
            open(onFlame(
                    "white_level=\"220\" filter_shape=\"bell\" overall_curve=\"0 0 0.5 0.6 1 1\""))
                .notes())
        .singleElement()
        .asString()
        .contains("white_level", "bell", "tone curves");
  }

  @Test
  void aNumberedPaletteIsLookedUpTurnedAndCarriedAlong(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("palettes.xml");
    PaletteLibrary library = new PaletteLibrary(List.of(file));
    SceneSource source =
        SceneSource.of(onFlame("palette=\"7\" hue=\"0.333333\"").replace(COLOR, ""));
    assertThatThrownBy(() -> Flam3Files.open(source.text(), null, false, library))
        .hasMessageContaining("install flam3");
    Files.writeString(
        file, "<palettes><palette number='6' data='" + "00ff0000".repeat(256) + "'/></palettes>");
    assertThatThrownBy(() -> Flam3Files.open(source.text(), null, false, library))
        .hasMessageContainingAll("palette 7", "lacks");
    Files.writeString(file, Files.readString(file).replace("'6'", "'7'"));
    Flam3Files.Opened scene = Flam3Files.open(source.text(), null, false, library);
    assertThat(colors(scene)).containsOnly(Rgba.opaque(0, 1, 0));
    assertThat(Flam3Files.open(scene.text(), null, false, new PaletteLibrary(List.of())).flame())
        .isEqualTo(scene.flame());
  }

  private static List<Rgba> colors(Flam3Files.Opened opened) {
    return ((Palette) opened.flame().layers().getFirst().coloring()).colors();
  }

  @Test
  void choosesAFlameByNumberOrNameAndListsThem() {
    String text = FLAME + FLAME.replace("café", "wide").replace("40 30", "60 30");
    assertThat(open(text).notes()).singleElement().asString().contains("1 'café', 2 'wide'");
    for (String choice : List.of("2", "wide")) {
      Scene scene = Scenes.open(new SceneSource(text, choice, false));
      assertThat(scene.aspect()).isEqualTo(2);
      assertThat(scene.notes()).isEmpty();
    }
    assertThatThrownBy(() -> Scenes.open(new SceneSource(text, "3", false)))
        .hasMessageContainingAll("no flame '3'", "2 'wide'");
  }

  @Test
  void jwildfiresLayersAreSummedBeforeTheyAreToned() {
    String layer =
        "<layer %s><xform weight='1' square='1' post='1 0 0 1 %s 0'/><color index='0' rgb='%s'/></layer>";
    Picture picture =
        Pictures.draw(
            open(
                "<jwf-flame size='3 1' scale='1' gamma='1' brightness='0.5' filter='0' estimator_radius='0'>"
                    + layer.formatted("", -1, "255 0 0")
                    + layer.formatted("weight='0.5'", -1, "0 255 0")
                    + layer.formatted("visible='0'", 0, "255 255 255")
                    + layer.formatted("density='0.5'", 1, "0 0 255")
                    + "</jwf-flame>"),
            100_000);
    float unit = (float) (0.5 * Flam3Curve.BRIGHTNESS_UNIT);
    float both = unit * (float) Math.log(3) / 2;
    assertThat(picture.rgb())
        .containsExactly(
            new float[] {both, both / 2, 0, 0, 0, 0, 0, 0, unit * (float) Math.log(1.5)},
            within(0.002f));
  }

  @ParameterizedTest
  @CsvSource({
    "jwildfire-recent.flame,",
    "jwildfire-early.flame, 'hemisphere'",
    "jwildfire-layers.flame, 'waves23'",
    "fr0st-nopalette.flame, missing palette"
  })
  void drawsTheSamplesThatFlam3Cannot(String name, String unsupported) throws IOException {
    Path file = Path.of(System.getProperty("flamesweep.samples", ""), "formats", "flame", name);
    assumeTrue(Files.exists(file), "The sample flame files are not here");
    String text = TextFiles.decode(Files.readAllBytes(file));
    if (unsupported != null) {
      assertThatThrownBy(() -> open(text)).hasMessageContaining(unsupported);
    }
    Scene scene = unsupported == null ? open(text) : openIgnoring(text);
    Size size = Size.withLongerSide(40, scene.aspect());
    Picture picture = Pictures.draw(scene, scene.defaults().withSize(size).withSamples(200_000));
    assertThat(picture.meanSquaredError(Picture.filled(size, Rgba.BLACK))).isGreaterThan(1e-4);
  }

  @Property(tries = 20, seed = "1")
  void plotsExactlyTheSamplesAskedForThoughMostAreLost(
      @ForAll @IntRange(min = 1, max = 100_000) int samples, @ForAll long seed) {
    Histogram all = new Histogram(1, 1);
    open(FLAME.replace("julian=\"0.3\"", "exponential=\"1e12\""))
        .plot(Backends.cpu(), 0, new Viewport(1, 0, 1, 1e-12, 0.5, 0.5), samples, seed, all);
    long[] sums = new long[Histogram.CHANNELS];
    all.readRow(0, sums);
    assertThat(sums[4]).isEqualTo(samples);
  }

  @Provide
  Arbitrary<String> damaged() {
    Arbitrary<String> inserts =
        Arbitraries.oneOf(
            Arbitraries.strings().ofMaxLength(3),
            Arbitraries.of(
                "",
                "0",
                "-",
                "e11",
                "e-300",
                "&#0;",
                "&#10;",
                "]]>",
                "<layer>",
                "<layer/>",
                "<palette/>",
                "<colors/>",
                "<color/>",
                "<symmetry/>",
                " opacity='0' ",
                " gamma='1e12' ",
                " vibrancy='-9' ",
                " color_speed='1e9' ",
                " var='1 2' ",
                " var1='60' ",
                " palette='1e9' ",
                " zoom='30' ",
                " background='9 -1 300' ",
                " perspective='1' ",
                " filter='99' ",
                " supersample='0' ",
                " quality='1e12' ",
                " highlight_power='1e9' "));
    return Arbitraries.integers()
        .between(1, FLAME.length() - 4)
        .withDistribution(RandomDistribution.uniform())
        .flatMap(
            at ->
                Arbitraries.of(
                        at,
                        Math.max(1, FLAME.lastIndexOf(' ', at)),
                        Math.max(1, FLAME.lastIndexOf('\n', at)))
                    .flatMap(
                        from ->
                            inserts.flatMap(
                                insert ->
                                    Arbitraries.of(0, 0, 1, 3)
                                        .map(
                                            cut ->
                                                FLAME.substring(0, from)
                                                    + insert
                                                    + FLAME.substring(from + cut)))));
  }

  @Property(tries = 600, seed = "1")
  void anyTextIsRefusedOrDrawnAndReadsBackTheSame(@ForAll("damaged") String text) {
    Scene scene;
    try {
      scene = openIgnoring(text);
    } catch (InputException refused) {
      assertThat(refused).message().isNotBlank().doesNotContain("Exception", "null");
      return;
    }
    assertThat(Scenes.open(scene.source()).fractal()).isEqualTo(scene.fractal());
    for (float level :
        Pictures.draw(scene, scene.defaults().withSize(new Size(4, 3)).withSamples(200)).rgb()) {
      assertThat(level).isBetween(0f, 1f);
    }
  }
}
