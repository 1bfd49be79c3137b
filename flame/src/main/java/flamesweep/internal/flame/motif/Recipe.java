package flamesweep.internal.flame.motif;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Variation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Writes a motif's generators one by one, with numbers that a seed varies. */
final class Recipe {
  private final RandomGenerator random;
  private final List<Generator> generators = new ArrayList<>();

  /** Those that are hidden, and lead to the next in the list alone. */
  private final Set<Integer> hidden = new HashSet<>();

  Recipe(long seed) {
    random = new SplittableRandom(seed);
  }

  double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  /** Both ends are included. */
  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double anyAngle() {
    return between(0, 360);
  }

  /** Starts a generator. Index 1 is a motif's hot core, and 0 its cool fringe. */
  Recipe add(double weight, double index, double speed) {
    generators.add(
        new Generator(weight, Affine.IDENTITY, List.of(), null, new PaletteIndex(index, speed)));
    return this;
  }

  /** Hides the last generator, and starts one that always follows it and follows no other. */
  Recipe then() {
    hidden.add(generators.size() - 1);
    return add(1, 0, 0);
  }

  /** Scales, turns and then moves. */
  Recipe pre(double scaleX, double scaleY, double degrees, double x, double y) {
    generators.add(generators.removeLast().withAffine(affine(scaleX, scaleY, degrees, x, y)));
    return this;
  }

  Recipe post(double scaleX, double scaleY, double degrees, double x, double y) {
    Generator last = generators.removeLast();
    generators.add(
        last.withMap(last.affine(), last.terms(), affine(scaleX, scaleY, degrees, x, y)));
    return this;
  }

  Recipe with(Variation variation, double weight, double... parameters) {
    Generator last = generators.removeLast();
    List<Term> terms = new ArrayList<>(last.terms());
    terms.add(new Term(variation, weight, Arrays.stream(parameters).boxed().toList()));
    generators.add(last.withMap(last.affine(), terms, last.post()));
    return this;
  }

  Recipe linear(double scaleX, double scaleY, double degrees, double x, double y) {
    return pre(scaleX, scaleY, degrees, x, y).with(Variation.LINEAR, 1);
  }

  /** Gives this share of the generator to the variation, and the rest to linear. */
  Recipe bent(Variation variation, double share) {
    return with(Variation.LINEAR, 1 - share).with(variation, share);
  }

  /** As {@link #pre}, with each number moved a little by the seed, times {@code stray}. */
  Recipe near(double stray, double scaleX, double scaleY, double degrees, double x, double y) {
    return pre(
        scaleX * (1 + stray * between(-0.03, 0.03)),
        scaleY * (1 + stray * between(-0.03, 0.03)),
        degrees + stray * between(-6, 6),
        x + stray * between(-0.06, 0.06),
        y + stray * between(-0.06, 0.06));
  }

  /** A soft hot spot, which the other generators repeat at every scale. */
  void glow(double weight, double radius, double x, double y) {
    add(weight, 1, 1).with(Variation.GAUSSIAN_BLUR, radius).post(1, 1, 0, x, y);
  }

  /** A thin circle: a julian of a high power sends points to any angle. */
  Recipe ring(double softness) {
    return with(Variation.JULIAN, 1, 997, 0).with(Variation.GAUSSIAN_BLUR, softness);
  }

  List<Generator> generators() {
    return IntStream.range(0, generators.size()).mapToObj(this::generator).toList();
  }

  private Generator generator(int index) {
    boolean hides = hidden.contains(index);
    List<Double> chaos =
        IntStream.range(0, generators.size())
            .mapToObj(next -> (hides ? next == index + 1 : !hidden.contains(next - 1)) ? 1.0 : 0.0)
            .toList();
    return generators.get(index).withOpacity(hides ? 0 : 1).withChaos(chaos);
  }

  private static Affine affine(double scaleX, double scaleY, double degrees, double x, double y) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    return new Affine(cos * scaleX, -sin * scaleY, x, sin * scaleX, cos * scaleY, y);
  }
}
