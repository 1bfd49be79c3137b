package flamesweep.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.kernels.reference.Chain;
import flamesweep.internal.kernels.training.OptimizerConfig;
import flamesweep.internal.kernels.training.PixelLoss;
import flamesweep.internal.kernels.training.Target;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** The golden files, which come from an independent float64 implementation, and made-up flames. */
public final class Fixtures {
  private Fixtures() {}

  /** One training step with all its chance given. */
  public record GoldenStep(
      FlameLayout layout,
      Picture target,
      List<List<Chain>> chains,
      double[] image,
      double loss,
      double[] gradient) {}

  public static byte[] resource(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream("/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Flame flame(String name) {
    return FlameJson.read(new String(resource("flames/" + name + ".json"), StandardCharsets.UTF_8));
  }

  public static Picture goldenPicture(String name) throws IOException {
    BufferedImage image =
        ImageIO.read(new ByteArrayInputStream(resource("golden/" + name + "-300x200.png")));
    float[] rgb = new float[3 * 300 * 200];
    for (int i = 0; i < rgb.length; i++) {
      rgb[i] = (image.getRGB(i / 3 % 300, i / 900) >> (16 - 8 * (i % 3)) & 255) / 255f;
    }
    return new Picture(new Size(300, 200), rgb);
  }

  /** Its gradient is not a number where the file has none. */
  public static GoldenStep goldenStep(String name) throws IOException {
    JsonNode root = new ObjectMapper().readTree(resource("golden/step-" + name + ".json"));
    FlameLayout layout = FlameLayout.of(FlameJson.read(root.get("flame").toString()));
    Picture target =
        new Picture(
            new Size(root.get("width").asInt(), root.get("height").asInt()),
            floats(numbers(root.get("target"))));
    List<List<Chain>> chains =
        root.get("chains")
            .valueStream()
            .map(
                layer ->
                    layer
                        .valueStream()
                        .map(
                            chain ->
                                new Chain(
                                    chain.at("/start/0").asDouble(),
                                    chain.at("/start/1").asDouble(),
                                    chain
                                        .get("order")
                                        .valueStream()
                                        .mapToInt(JsonNode::asInt)
                                        .toArray(),
                                    0))
                        .toList())
            .toList();
    return new GoldenStep(
        layout,
        target,
        chains,
        numbers(root.get("image")),
        root.get("loss").asDouble(),
        gradient(root.get("gradient"), layout));
  }

  private static double[] gradient(JsonNode root, FlameLayout layout) {
    double[] gradient = new double[layout.size()];
    Arrays.fill(gradient, Double.NaN);
    put(root.get("background"), gradient, FlameLayout.BACKGROUND);
    for (int i = 0; i < layout.layers().size(); i++) {
      LayerLayout layer = layout.layers().get(i);
      JsonNode node = root.get("layers").get(i);
      gradient[layer.at() + LayerLayout.BETA] = node.get("beta").asDouble();
      put(node.get("final"), gradient, layer.at() + LayerLayout.CAMERA);
      for (int g = 0; g < layer.generators(); g++) {
        JsonNode generator = node.get("generators").get(g);
        put(generator.get("affine"), gradient, layer.generatorAt()[g] + LayerLayout.AFFINE);
        put(generator.path("post"), gradient, layer.generatorAt()[g] + LayerLayout.POST);
        put(generator.get("color"), gradient, layer.generatorAt()[g] + LayerLayout.COLOR);
        for (int term = layer.firstTerm()[g]; term < layer.firstTerm()[g + 1]; term++) {
          put(
              generator
                  .get("variations")
                  .get(Variation.values()[layer.variation()[term]].flameName()),
              gradient,
              layer.termAt()[term]);
        }
      }
    }
    return gradient;
  }

  private static void put(JsonNode list, double[] into, int at) {
    System.arraycopy(numbers(list), 0, into, at, list.size());
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  public static float[] floats(double[] doubles) {
    float[] floats = new float[doubles.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) doubles[i];
    }
    return floats;
  }

  public static double[] doubles(float[] floats) {
    return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]).toArray();
  }

  /**
   * Two linear generators, and one that sums linear and this variation and has a post transform.
   */
  public static Flame flameWith(Variation variation) {
    List<Term> linear = List.of(Term.of(Variation.LINEAR, 0.9));
    List<Term> curved =
        List.of(
            Term.of(variation == Variation.LINEAR ? Variation.SPHERICAL : Variation.LINEAR, 0.1),
            Term.of(variation, 0.3));
    // Popcorn swings without end near pi / 6, where no two ways of computing it agree.
    double offPole = variation == Variation.POPCORN ? 0.42 : 0;
    List<Generator> generators =
        List.of(
            new Generator(
                1,
                new Affine(0.41, 0.12, -0.43, -0.1, 0.37, 0.21),
                linear,
                null,
                new Rgba(0.9, 0.2, 0.1, 0.8)),
            new Generator(
                0.7,
                new Affine(-0.2, 0.33, 0.42, 0.3, 0.22, -0.28),
                linear,
                new Affine(0.9, 0.1, 0.05, -0.2, 1.1, 0.02),
                new Rgba(0.1, 0.7, 0.3, 0.9)),
            new Generator(
                1.2,
                new Affine(0.44, -0.13, 0.61 + offPole, 0.17, 0.39, 0.57 + offPole),
                curved,
                new Affine(0.8, 0.2, -0.1, -0.1, 0.7, 0.1),
                new Rgba(0.2, 0.3, 0.9, 0.7)));
    return new Flame(
        1.5,
        400,
        Rgba.opaque(0.1, 0.15, 0.2),
        List.of(
            Layer.painted(
                2.5, 80, 400, new Affine(1.1, 0.1, 0.02, -0.05, 0.9, -0.03), generators)));
  }

  /** Its chains reach infinity, and numbers that are none. */
  public static Flame escaping() {
    Flame tame = flameWith(Variation.EXPONENTIAL);
    List<Generator> generators = new ArrayList<>(tame.layers().getFirst().generators());
    generators.add(
        new Generator(
            0.3,
            Affine.scaling(300),
            List.of(Term.of(Variation.EXPONENTIAL, 1e8)),
            null,
            Rgba.WHITE));
    return tame.withLayer(0, tame.layers().getFirst().withGenerators(generators));
  }

  /** A smooth picture in which every channel changes. */
  public static Picture ramp(Size size) {
    double[] rgb = new double[3 * (int) size.pixels()];
    Arrays.setAll(
        rgb,
        i ->
            0.5
                + 0.4
                    * Math.sin(
                        4.0 * (i / 3 % size.width()) / size.width()
                            + (1.0 + i % 3) * Math.floorDiv(i, 3 * size.width()) / size.height()
                            + i % 3));
    return new Picture(size, floats(rgb));
  }

  /** The squared error from a {@link #ramp}. */
  public static PixelLoss rampLoss(Size size) {
    return PixelLoss.squaredError(Target.of(ramp(size)));
  }

  /** A ramp with an alpha to fit, whose pixels matter unevenly. */
  public static Target unevenTarget(Size size) {
    float[] weights = new float[(int) size.pixels()];
    float[] alpha = new float[weights.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 0.5f + i % 3 * 0.5f;
      alpha[i] = (float) i / weights.length;
    }
    return Target.of(ramp(size), alpha, weights);
  }

  /** Adam, with no bounds. */
  public static OptimizerConfig unbounded(FlameLayout layout) {
    return OptimizerConfig.unbounded(0.9f, 0.99f, layout.size());
  }

  /** Each number is within a share of the largest expected one; those not expected are skipped. */
  public static void assertClose(double[] actual, double[] expected, double share) {
    double largest =
        Arrays.stream(expected).filter(Double::isFinite).map(Math::abs).max().orElseThrow();
    assertThat(largest).isPositive();
    for (int i = 0; i < expected.length; i++) {
      if (!Double.isNaN(expected[i])) {
        assertThat(actual[i]).as("number %d", i).isCloseTo(expected[i], within(share * largest));
      }
    }
  }

  public static double decibels(Picture one, Picture other) {
    return -10 * Math.log10(one.meanSquaredError(other));
  }
}
