package flamesweep.internal.flame.flam3;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.flame.Affine;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Copy;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Generator;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.Palette;
import flamesweep.internal.flame.PaletteIndex;
import flamesweep.internal.flame.RenderHints;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.flame.Term;
import flamesweep.internal.flame.Tone;
import flamesweep.internal.flame.Variation;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.export.Flam3Export;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.render.scene.Scenes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A motif's copies as one .flame file. */
class CopiesExportTest {
  private static final Size SIZE = new Size(48, 32);

  /**
   * With more colours than the palette has ramps for, and weights below one entry of flam3's table.
   */
  private static Flame flame(List<Generator> generators, List<Generator> finals, double fade) {
    SplittableRandom random = new SplittableRandom(1);
    List<Copy> copies = new ArrayList<>();
    for (int i = 1; i <= 80; i++) {
      Affine map =
          Affine.translation(random.nextDouble(-0.9, 0.9), random.nextDouble(-0.6, 0.6))
              .after(Affine.rotation(i))
              .after(Affine.scaling(0.5 / Math.sqrt(i)));
      copies.add(
          new Copy(
              1.0 / (i * i),
              map,
              random.nextDouble(0.7, 1),
              Rgba.opaque(0.1, i / 80.0, 1),
              Rgba.opaque(1, i % 7 / 6.0, 0.1)));
    }
    Layer layer =
        new Layer(
            Palette.through(List.of(Rgba.BLACK, Rgba.WHITE), true),
            new Tone.Flam3(0.5, 3, 1.8, 0.01, 1, 1.2),
            Affine.scaling(0.8),
            generators,
            finals,
            new Copies("test", fade, copies));
    return new Flame(
        SIZE.aspect(),
        400,
        Rgba.BLACK,
        List.of(layer),
        new RenderHints(SIZE, 2000, 1, Filter.BOX, 1, 0));
  }

  /** Bubbles has a hidden generator, and chaos of its own. */
  @ParameterizedTest
  @EnumSource(names = {"JULIAN", "BUBBLES"})
  void flam3AndWeDrawTheExportAsWeDrawTheFlame(BuiltInMotif motif, @TempDir Path folder)
      throws Exception {
    Flame flame =
        flame(
            motif.generators(1),
            List.of(Generator.linear(0, Affine.rotation(1), PaletteIndex.UNCHANGED)),
            0);
    List<String> notes = new ArrayList<>();
    String file = Flam3Export.write(flame, notes::add, _ -> {});
    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).contains("256 colours"),
            note -> assertThat(note).contains("Apophysis 7X holds 100"));
    Picture ours = Pictures.draw(FlameScene.of(flame), 3_000_000);
    assertThat(Pictures.decibels(ours, Pictures.draw(Scenes.open(file), 6_000_000), 24))
        .isGreaterThan(35);
    assertThat(Pictures.decibels(ours, Pictures.byFlam3(file, folder, 1), 24)).isGreaterThan(35);
  }

  @Test
  void whatFlam3CannotHoldIsNamed() {
    List<Generator> generators = new ArrayList<>(BuiltInMotif.SPIRAL.generators(1));
    generators.set(0, generators.getFirst().withChaos(List.of(2.0)).withOpacity(0.5));
    Generator spherical =
        new Generator(
            0,
            Affine.IDENTITY,
            List.of(Term.of(Variation.SPHERICAL, 1)),
            null,
            PaletteIndex.UNCHANGED);
    List<String> notes = new ArrayList<>();
    Flam3Export.write(flame(generators, List.of(spherical), 1.4), notes::add, _ -> {});
    assertThat(String.join(" ", notes))
        .contains("fade", "final xform", "their chaos", "their opacity");
  }
}
