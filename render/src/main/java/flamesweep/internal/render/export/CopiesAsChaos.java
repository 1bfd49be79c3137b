package flamesweep.internal.render.export;

import flamesweep.internal.common.InputException;
import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.kernels.layout.FlameLayout;
import flamesweep.internal.kernels.layout.Picker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Writes a layer's copies in flam3's terms. Chaos leads from the motif's generators, which are
 * hidden, to a copy, which is seen; from there to its inverse, which is hidden; and back.
 */
final class CopiesAsChaos {
  /** flam3 picks the next xform from a table of this many entries. */
  private static final int PICKS = 16384;

  /** So small that no chain starts with an inverse, which would throw it far out. */
  private static final double INVERSE_WEIGHT = 1e-9;

  private static final int APOPHYSIS_XFORMS = 100;
  private static final int STEPS = 100_000;

  private final Layer motif;
  private final List<Copy> copies;
  private final Consumer<String> notes;
  private final int generators;

  private CopiesAsChaos(Layer motif, Copies given, Consumer<String> notes) {
    this.motif = motif;
    this.notes = notes;
    generators = motif.generators().size();
    copies =
        given.list().stream()
            .filter(copy -> copy.weight() > 0 && copy.affine().determinant() != 0)
            .toList();
    if (copies.isEmpty()) {
      throw new InputException(
          "Every copy is flat, which a .flame file cannot hold. Export it as .json.");
    }
    if (given.fade() > 0) {
      notes.accept(
          "flam3 cannot fade a motif toward its edge, so each copy is drawn whole, and the picture is brighter and less sharp.");
    }
  }

  /** For a layer with a palette. Tells {@code notes} what differs. */
  static Layer of(Layer layer, Consumer<String> notes) {
    Copies copies = layer.copies();
    return copies == null
        ? layer
        : new CopiesAsChaos(layer.withCopies(null), copies, notes).layer();
  }

  private Layer layer() {
    Ramps ramps = new Ramps(copies);
    if (!ramps.holdsAll(copies)) {
      notes.accept("flam3 has one palette of 256 colours, so copies of like colours share theirs.");
    }
    Affine camera = cameraAfterFinals();
    double[] visits = visits();
    double seen = IntStream.range(0, generators).mapToDouble(g -> isSeen(g) ? visits[g] : 0).sum();
    List<Generator> all = new ArrayList<>();
    for (int g = 0; g < generators; g++) {
      Generator own = motif.generators().get(g);
      all.add(
          own.withOpacity(0).withChaos(isSeen(g) ? row(_ -> 0, 1, -1) : row(own::chaosTo, 0, -1)));
    }
    // Each copy gets whole entries of flam3's table, and its opacity makes up for the rounding.
    double total = copies.stream().mapToDouble(Copy::weight).sum();
    int shared = PICKS - copies.size();
    double[] wanted = copies.stream().mapToDouble(copy -> shared * copy.weight() / total).toArray();
    double[] entries = Arrays.stream(wanted).map(Math::ceil).toArray();
    entries[0] += PICKS - Arrays.stream(entries).sum();
    List<Generator> inverses = new ArrayList<>();
    List<Double> back = wayBack(visits, seen);
    for (int i = 0; i < copies.size(); i++) {
      Copy copy = copies.get(i);
      Affine map = copy.affine().after(camera);
      PaletteIndex color = ramps.into(copy);
      // Half an entry, so that no boundary between two copies depends on rounding.
      double nudge = (i == copies.size() - 1 ? 0.5 : 0) - (i == 0 ? 0.5 : 0);
      all.add(
          Generator.linear((entries[i] + nudge) / PICKS, map, color)
              .withOpacity(Generator.opacityFor(copy.visibility() * wanted[i] / entries[i]))
              .withChaos(row(_ -> 0, 0, i)));
      inverses.add(
          Generator.linear(
                  INVERSE_WEIGHT,
                  map.inverse(),
                  new PaletteIndex(color.index(), 1 - 1 / (1 - color.speed())))
              .withOpacity(0)
              .withChaos(back));
    }
    all.addAll(inverses);
    if (all.size() > APOPHYSIS_XFORMS) {
      notes.accept(
          "It has "
              + all.size()
              + " xforms, two for each copy, and Apophysis 7X holds "
              + APOPHYSIS_XFORMS
              + (all.size() > Layer.MAX_GENERATORS ? " and flamesweep " + Layer.MAX_GENERATORS : "")
              + ". Fewer 'copies' give fewer.");
    }
    double meanVisibility =
        IntStream.range(0, generators)
                .mapToDouble(g -> visits[g] * motif.generators().get(g).visibility())
                .sum()
            / seen;
    // flam3 counts the two steps through each copy as samples.
    double gain = meanVisibility * (1 + 2 * seen) * PICKS / shared;
    Tone tone =
        motif.tone() instanceof Tone.Curve curve
            ? curve.withExposure(gain * curve.exposure())
            : motif.tone();
    return new Layer(
        ramps.palette((Palette) motif.coloring()), tone, Affine.IDENTITY, all, List.of());
  }

  /** A copy can be undone only if it is affine, so other final generators are left out. */
  private Affine cameraAfterFinals() {
    Affine camera = motif.camera();
    for (Generator last : motif.finals().reversed()) {
      if (last.opacity() < 1
          || last.terms().stream().anyMatch(term -> term.variation() != Variation.LINEAR)) {
        notes.accept(
            "flam3 cannot put a motif's final xform before its copies, so that is left out, and the motif has another shape.");
      } else {
        camera =
            camera
                .after(Objects.requireNonNullElse(last.post(), Affine.IDENTITY))
                .after(Affine.scaling(last.terms().stream().mapToDouble(Term::weight).sum()))
                .after(last.affine());
      }
    }
    return camera;
  }

  /** An inverse does not know which generator came before its copy. */
  private List<Double> wayBack(double[] visits, double seen) {
    List<Generator> shown = motif.generators().stream().filter(each -> each.opacity() > 0).toList();
    if (shown.stream().map(Generator::chaos).distinct().count() > 1) {
      notes.accept(
          "The motif's xforms differ in their chaos, which flam3 forgets at each copy, so they follow the mean of it.");
    }
    if (shown.stream().map(Generator::opacity).distinct().count() > 1) {
      notes.accept(
          "The motif's xforms differ in their opacity, and all that show get the mean of it.");
    }
    return row(
        next ->
            IntStream.range(0, generators)
                .filter(this::isSeen)
                .mapToDouble(g -> visits[g] / seen * motif.generators().get(g).chaosTo(next))
                .sum(),
        0,
        -1);
  }

  private boolean isSeen(int generator) {
    return motif.generators().get(generator).opacity() > 0;
  }

  /** The chaos to the motif's generators, to every copy, and to one inverse or, for -1, none. */
  private List<Double> row(IntToDoubleFunction toGenerator, double toCopies, int inverse) {
    return IntStream.range(0, generators + 2 * copies.size())
        .mapToObj(
            next ->
                next < generators
                    ? toGenerator.applyAsDouble(next)
                    : next < generators + copies.size()
                        ? toCopies
                        : next == generators + copies.size() + inverse ? 1.0 : 0.0)
        .toList();
  }

  /** The share of a chain's steps that each generator takes. */
  private double[] visits() {
    FlameLayout layout = FlameLayout.of(motif);
    Picker picker = new Picker(layout.layers().getFirst()).weigh(layout.floats());
    SplittableRandom random = new SplittableRandom(1);
    double[] visits = new double[generators];
    for (int step = 0, g = Picker.NONE; step < STEPS; step++) {
      g = picker.next(g, random.nextDouble());
      visits[g] += 1.0 / STEPS;
    }
    if (IntStream.range(0, generators).noneMatch(g -> isSeen(g) && visits[g] > 0)) {
      throw new InputException("The motif draws nothing, so there is nothing to export.");
    }
    return visits;
  }
}
