package flamesweep.internal.flame.flam3;

import static flamesweep.internal.flame.flam3.Element.HUGE;

import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads xforms. Any attribute that is not known may be a variation, so none is passed over. */
final class XformReader {
  /** flam3's numbers below this are the order of {@link Variation}. */
  private static final int NUMBERED = 49;

  private static final double MOST_OPACITY = 100;

  private static final Pattern READ =
      Pattern.compile(
          "weight|coefs|post|color|color_speed|symmetry|opacity|plotmode|chaos|var1?|linear3d|enabled");

  /** Names, animation, shading that a 3D camera alone shows, and variations that move only z. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "name|animate|motion_.*|.*curve_.*|var_color|antialias_.*|material.*|mod_.*_speed|mirror_.*"
              + "|wfield_(?!type).*|(pre_|post_)?(flatten|zscale|ztranslate|zcone|zblur)");

  /** JWildfire's settings that change nothing while they have these values. */
  private static final Map<String, String> NEUTRAL =
      Map.of("color_type", "diffusion", "wfield_type", "none");

  private static final Set<String> VARIATION_KEYS =
      Stream.of(Variation.values())
          .flatMap(v -> Stream.concat(Stream.of(v.flameName()), parameterKeys(v).stream()))
          .collect(Collectors.toUnmodifiableSet());

  private XformReader() {}

  /** The attributes that hold a variation's parameters. */
  static List<String> parameterKeys(Variation variation) {
    return variation.parameters().stream().map(name -> variation.flameName() + "_" + name).toList();
  }

  /**
   * Reads an xform or a final xform. Its opacity may be above 1.
   *
   * @param index its place in the flame, on which flam3's default colour depends
   */
  static Generator read(Element xform, int index, Findings findings) {
    reportUnknown(xform, findings);
    // Old files give a second colour, which flam3 never used.
    double[] colors = xform.numbers("color");
    double speed =
        xform.lastOf("symmetry", "color_speed").orElse("").equals("symmetry")
            ? (1 - xform.number("symmetry", 0)) / 2
            : xform.number("color_speed", 0.5);
    Affine post = affine(xform, "post");
    return new Generator(
        xform.number("weight", 0, 0, HUGE),
        affine(xform, "coefs"),
        terms(xform, findings),
        post.equals(Affine.IDENTITY) ? null : post,
        new PaletteIndex(colors.length == 0 ? index % 2 : colors[0], speed),
        xform.word("plotmode").equals("off") ? 0 : xform.number("opacity", 1, 0, MOST_OPACITY),
        Arrays.stream(xform.numbers("chaos"))
            .limit(Layer.MAX_GENERATORS)
            .mapToObj(factor -> xform.within("chaos", factor, 0, HUGE))
            .toList());
  }

  /**
   * The xforms that a {@code symmetry} element adds: turns, and a mirror if its kind is negative.
   */
  static List<Generator> symmetry(Element symmetry, Findings findings) {
    int kind = (int) symmetry.number("kind", 0, -Layer.MAX_GENERATORS, Layer.MAX_GENERATORS);
    List<Generator> added = new ArrayList<>();
    if (kind == 0) {
      findings.unsupported("a symmetry of kind 0, which flam3 picks at random");
    } else if (kind < 0) {
      added.add(rigid(new Affine(-1, 0, 0, 0, 1, 0)));
    }
    for (int turn = 1; turn < Math.abs(kind); turn++) {
      added.add(rigid(Affine.rotation(Math.toRadians(360.0 * turn / Math.abs(kind)))));
    }
    return added;
  }

  private static Generator rigid(Affine map) {
    return Generator.linear(1, map, PaletteIndex.UNCHANGED);
  }

  /** Files list the matrix by columns. */
  private static Affine affine(Element xform, String key) {
    if (!xform.has(key)) {
      return Affine.IDENTITY;
    }
    double[] n = xform.numbers(key, 6);
    return new Affine(n[0], n[2], n[4], n[1], n[3], n[5]);
  }

  private static List<Term> terms(Element xform, Findings findings) {
    Map<Variation, Double> weights = new EnumMap<>(Variation.class);
    double[] byNumber = xform.numbers("var");
    for (int number = 0; number < byNumber.length; number++) {
      addNumbered(number, byNumber[number], weights, findings);
    }
    if (xform.has("var1")) {
      addNumbered((int) xform.number("var1", 0, 0, HUGE), 1, weights, findings);
    }
    for (Variation variation : Variation.values()) {
      if (xform.has(variation.flameName())) {
        weights.put(variation, xform.number(variation.flameName(), 0));
      }
    }
    weights.merge(Variation.LINEAR, xform.number("linear3d", 0), Double::sum);
    return weights.entrySet().stream()
        .filter(entry -> entry.getValue() != 0)
        .map(entry -> new Term(entry.getKey(), entry.getValue(), parameters(xform, entry.getKey())))
        .toList();
  }

  private static void addNumbered(
      int number, double weight, Map<Variation, Double> weights, Findings findings) {
    if (number < NUMBERED) {
      weights.put(Variation.values()[number], weight);
    } else if (weight != 0) {
      findings.unsupported("variation number " + number);
    }
  }

  private static List<Double> parameters(Element xform, Variation variation) {
    List<String> keys = parameterKeys(variation);
    return IntStream.range(0, keys.size())
        .mapToObj(i -> xform.number(keys.get(i), variation.defaults().get(i)))
        .toList();
  }

  private static void reportUnknown(Element xform, Findings findings) {
    NavigableSet<String> unknown = new TreeSet<>(xform.attributes.keySet());
    unknown.removeIf(
        key ->
            VARIATION_KEYS.contains(key)
                || READ.matcher(key).matches()
                || HARMLESS.matcher(key).matches());
    for (String key : unknown) {
      if (!xform.isAbsentOr(key, NEUTRAL.getOrDefault(key, "0")) && !isParameter(key, unknown)) {
        boolean isSetting = NEUTRAL.containsKey(key) || key.matches("mod_.*|.*_priority|(yz|zx).*");
        findings.unsupported(
            (isSetting ? "the xform setting " : "the variation ") + Quoted.of(xform.spelling(key)));
      }
    }
  }

  /**
   * Whether the key's name extends an unknown variation's. One that has parameters of its own, as
   * wedge_julia has beside wedge, is a variation all the same.
   */
  private static boolean isParameter(String key, NavigableSet<String> unknown) {
    String next = unknown.ceiling(key + "_");
    return (next == null || !next.startsWith(key + "_"))
        && IntStream.range(0, key.length())
            .anyMatch(i -> key.charAt(i) == '_' && unknown.contains(key.substring(0, i)));
  }
}
