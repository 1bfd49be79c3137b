package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paper's three pictures, with its model for each. */
@SuppressWarnings("ImmutableEnumChecker") // Rgba is a record of numbers.
enum PaperCase {
  CIRCLES("circles.png", 1, 8, "linear", Rgba.WHITE, 0.059),
  FORMS(
      "forms.jpg",
      3,
      24,
      "linear+spherical / linear+handkerchief / linear+exponential",
      null,
      0.0169),
  WISTERIA("wisteria.jpg", 4, 24, "linear", null, 0.0050);

  /** The size at which the paper trains and measures. */
  static final Size SQUARE = new Size(200, 200);

  static final int SAMPLES = 1_000_000;

  final String file;
  final int layers;
  final int generators;
  final String variations;

  /** Absent where it is learned. */
  final @Nullable Rgba background;

  /** What the paper's recipe reaches in 2000 steps. */
  final double recipeError;

  PaperCase(
      String file,
      int layers,
      int generators,
      String variations,
      @Nullable Rgba background,
      double recipeError) {
    this.file = file;
    this.layers = layers;
    this.generators = generators;
    this.variations = variations;
    this.background = background;
    this.recipeError = recipeError;
  }

  Path picture() {
    return Benchmarks.sample("targets/" + file);
  }

  Map<String, Object> model() {
    return Map.of(
        "layers", (long) layers, "generators", (long) generators, "variations", variations);
  }

  Problem problem(Picture target) {
    return new Problem(Models.DEFAULT, target, null, background, ScoreRecipe.of(SQUARE.width()));
  }

  /** The picture squeezed to the paper's size. */
  static Picture square(Path picture) throws IOException {
    return read(picture).resized(SQUARE);
  }

  static Picture read(Path picture) throws IOException {
    return PictureReader.read(
        Files.readAllBytes(picture), picture.toString(), Rgba.WHITE, Problem.MAX_TARGET_SIDE);
  }
}
