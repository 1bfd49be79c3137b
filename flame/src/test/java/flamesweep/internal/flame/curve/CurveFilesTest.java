package flamesweep.internal.flame.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.DamagedJson;
import flamesweep.internal.flame.Rgba;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class CurveFilesTest {
  private static final String FORMAT_1 =
      """
      {"model": "curve", "format": 1, "aspect": 2, "background": [1, 1, 1], "ink": [1, 0, 0],
       "from": [-0.5, 0.25], "to": [0.5, 0.25], "points": [[0.5, -0.5]],
       "flips": ["plain", "reverse"], "depth": 2, "sigma": 0.01, "levels": 0}
      """;

  @Property(tries = 20, seed = "1")
  void aCurveSurvivesItsFile(@ForAll long seed) {
    Curve curve = curve(bent(seed), 3, 0.013).withLevels(1);
    assertThat(CurveJson.read(CurveJson.write(curve))).isEqualTo(curve);
    assertThat(CurveJson.read(CurveJson.writeCounted(curve))).isEqualTo(curve);
  }

  @Property(tries = 3000, seed = "2")
  void aDamagedFileIsReadOrRefusedInWords(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int edits) {
    Curve curve;
    try {
      curve = CurveJson.read(DamagedJson.of(FORMAT_1, seed, edits));
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining("file");
      return;
    }
    assertThat(CurveJson.read(CurveJson.write(curve))).isEqualTo(curve);
  }

  @Test
  void format1KeepsItsMeaning() {
    Curve curve = CurveJson.read(FORMAT_1);
    assertThat(curve.base().flips()).isEqualTo(List.of(Flip.PLAIN, Flip.REVERSE));
    assertThat(curve.vertices())
        .containsExactly(
            new double[] {-0.5, 0.25, -0.5, -0.25, 0, -0.25, 0, 0.25, 0.5, 0.25}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "format": 1       | "format": 2         | Upgrade flamesweep
          "model": "curve", | ''                  | A curve is needed here
          "depth": 2        | "depth": 0          | a whole number from 1 to 20
          "depth"           | "dept"              | Did you mean 'depth'
          "sigma": 0.01     | "sigma": 0          | from 1e-9 to 100
          "reverse"         | "backwards"         | not one of plain, reflect, reverse, both
          , "reverse"       | ''                  | Give 2
          "to": [0.5,       | "to": [-0.5,        | two different ends
          [[0.5, -0.5]]     | []                  | The list is empty
          "ink": [1,        | "ink": [255,        | from 0 to 1
          """)
  void mistakesAreNamed(String good, String bad, String message) {
    assertThatThrownBy(() -> CurveJson.read(FORMAT_1.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theSvgIsOnePathThroughEveryVertex() throws Exception {
    Element svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(CurveSvg.write(CurveJson.read(FORMAT_1)))))
            .getDocumentElement();
    Element path = (Element) svg.getElementsByTagName("path").item(0);
    assertThat(svg.getAttribute("viewBox")).isEqualTo("0 0 1000 500");
    assertThat(path.getAttribute("stroke")).isEqualTo("#ff0000");
    assertThat(path.getAttribute("stroke-width")).isEqualTo("8.862");
    assertThat(Stream.of(path.getAttribute("d").split("\\s+", -1)))
        .containsExactly("M", "250,375", "250,125", "500,125", "500,375", "750,375");
  }

  @Test
  void anSvgTooLargeToOpenIsRefused() {
    assertThatThrownBy(() -> CurveSvg.write(curve(BaseShape.KOCH, 5, 0.01).withLevels(5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1,048,576 segments");
  }

  private static Curve curve(BaseShape base, int depth, double sigma) {
    return new Curve(
        1,
        Rgba.BLACK,
        Rgba.WHITE,
        new Point(-0.8, 0.4),
        new Point(0.8, 0.3),
        base,
        depth,
        sigma,
        0);
  }

  private static BaseShape bent(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return BaseShape.ofOffsets(
        Arrays.stream(BaseShape.KOCH.offsets())
            .map(offset -> offset + random.nextDouble(-0.2, 0.2))
            .toArray(),
        Stream.generate(() -> Flip.values()[random.nextInt(4)]).limit(4).toList());
  }
}
