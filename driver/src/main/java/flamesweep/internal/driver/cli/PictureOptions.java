package flamesweep.internal.driver.cli;

import java.util.ArrayList;
import flamesweep.internal.render.scene.Crop;
import java.util.List;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.Scene;
import static java.util.Objects.requireNonNullElse;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.flame.Filter;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.Size;
import flamesweep.internal.render.scene.Quality;
import flamesweep.internal.render.scene.Ranges;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Style;
import flamesweep.internal.render.scene.View;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code render} that decide the pixels. One that is left out changes nothing. */
final class PictureOptions {
  @Option(
      names = "--size",
      paramLabel = "N|WxH",
      description = "The longer side or both, in pixels (default: 2400), or on paper: 60x90cm, 600mm, 24x36in.")
  @Nullable SizeOption size;

  @Option(
      names = "--quality",
      paramLabel = "QUALITY",
      description =
          "Picks the samples from the size: draft (20 a pixel), good (100; the default on paper), print (400), or a number.")
  @Nullable QualityOption sampling;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "Samples a layer, as in 1e10 (default: 1e9).")
  @Nullable Long samples;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides which samples are drawn (default: 1).")
  @Nullable Long seed;

  @Option(
      names = "--exposure",
      paramLabel = "FACTOR",
      description = "Multiplies the flame's exposure (default: 1).")
  @Nullable Double exposure;

  @Option(
      names = "--background",
      paramLabel = "COLOR",
      description = "'#rrggbb', black, white or transparent (default: the flame's).")
  @Nullable String background;

  @Option(
      names = "--zoom",
      paramLabel = "FACTOR",
      description = "Magnifies about the centre (default: 1).")
  @Nullable Double zoom;

  @Option(
      names = {"--center", "--centre"},
      paramLabel = "X,Y",
      description =
          "The point in the middle. The frame's longer side spans -1 to 1, and y runs down (default: 0,0).")
  @Nullable String center;

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "One of: ${COMPLETION-CANDIDATES}.")
  @Nullable Style style;

  @Option(
      names = "--plain",
      negatable = true,
      description =
          "Bin each sample to its pixel and no more: no supersampling, filter or correction.")
  @Nullable Boolean plain;

  @Option(
      names = "--supersample",
      paramLabel = "N",
      description = "Bins along a pixel's side, 1 to 8 (default: 2, or 1 above 6 megapixels).")
  @Nullable Integer supersample;

  @Option(
      names = "--filter",
      paramLabel = "FILTER",
      description = "box, triangle, gaussian, mitchell (default) or lanczos.")
  @Nullable Filter filter;

  @Option(
      names = "--filter-width",
      paramLabel = "FACTOR",
      description = "Widens or narrows the filter (default: 1).")
  @Nullable Double filterWidth;

  @Option(
      names = "--density-estimation",
      paramLabel = "PIXELS",
      description =
          "Smooths sparse regions by spreading a lone sample this far; try 3 (default: 0, off).")
  @Nullable Double densityRadius;

  @Option(
      names = "--keep-tone",
      negatable = true,
      description = "Keep the thumbnail's look at any size (default), or let thin flames fade.")
  @Nullable Boolean keepTone;

  @Mixin LightOptions light = new LightOptions();
  @Mixin ProofOptions proof = new ProofOptions();

  /** The source's own settings, with these laid over them. */
  RenderSettings resolve(Source source, double dpi) {
    RenderSettings saved = source.recipe() == null ? null : source.recipe().settings();
    Style chosen = requireNonNullElse(style, saved == null ? Style.STANDARD : saved.style());
    // A style has defaults of its own, and another style's samples would not suit it.
    RenderSettings usual = chosen.apply(source.scene()).defaults();
    RenderSettings base =
        saved == null
            ? usual
            : saved.style() == chosen ? saved : usual.withSize(saved.size()).withView(saved.view());
    // One number keeps the shape of a PNG that was rendered to another than the flame's.
    double aspect =
        base.size().equals(Size.withLongerSide(base.size().longerSide(), source.scene().aspect()))
            ? source.scene().aspect()
            : base.size().aspect();
    Size pixels = size == null ? base.size() : size.resolve(aspect, dpi);
    Scene scene = chosen.apply(source.scene());
    long least = size != null && saved == null ? scene.leastSamples(pixels) : 0;
    View view = view(base.view());
    return new RenderSettings(
        pixels,
        samples(scene, pixels, view, Math.max(base.samples(), least)),
        requireNonNullElse(seed, base.seed()),
        view,
        requireNonNullElse(exposure, base.exposure()),
        background(base.background()),
        quality(plain == null ? base.quality() : source.scene().defaults().quality()),
        chosen,
        base.layer(),
        light.resolve(base.light()),
        proof.resolve(pixels, dpi));
  }

  /** What a size on paper comes to, and what the user should know of it. */
  List<String> notes(Scene scene, RenderSettings settings, double dpi) {
    List<String> notes = new ArrayList<>();
    if (size != null && size.onPaper()) {
      notes.add(size.text() + " at " + Numbers.show(dpi) + " dpi is " + settings.size() + " pixels.");
      if (Math.log(scene.aspect()) * Math.log(settings.size().aspect()) < 0) {
        notes.add("The flame lies the other way. To fill the paper, swap the sides: the width comes first.");
      }
    }
    Crop part = settings.proof();
    if (part != null) {
      notes.add(
          "The proof is the print's %s pixels from %d,%d. It draws all of the print's samples."
              .formatted(part.size(), part.left(), part.top()));
    }
    return notes;
  }

  private long samples(Scene scene, Size pixels, View view, long usual) {
    if (sampling == null) {
      boolean isPrint = size != null && size.onPaper() && scene instanceof SampledScene;
      return requireNonNullElse(
          samples, isPrint ? Math.max(usual, QualityOption.GOOD.samples(pixels, View.WHOLE)) : usual);
    }
    if (samples != null) {
      throw new InputException("--quality picks the samples. Give it or --samples, not both.");
    }
    if (!(scene instanceof SampledScene)) {
      throw new InputException("--quality is for flames in the standard style. Leave it out.");
    }
    return sampling.samples(pixels, view);
  }

  private View view(View base) {
    double factor = requireNonNullElse(zoom, base.zoom());
    if (center == null) {
      return new View(factor, base.centerX(), base.centerY());
    }
    String[] parts = center.split(",", -1);
    if (parts.length != 2) {
      throw new InputException(
          Quoted.of(center)
              + " is not a centre. Write two numbers with decimal points, as in --center 0.25,-0.1.");
    }
    return new View(factor, Numbers.real(parts[0].strip()), Numbers.real(parts[1].strip()));
  }

  private Rgba background(Rgba base) {
    if (background == null) {
      return base;
    }
    return background.equalsIgnoreCase("transparent")
        ? RenderSettings.TRANSPARENT
        : Rgba.parse(background);
  }

  private Quality quality(Quality base) {
    if (Objects.equals(plain, true)) {
      if (Stream.of(supersample, filter, filterWidth, densityRadius).anyMatch(Objects::nonNull)
          || Objects.equals(keepTone, true)) {
        throw new InputException(
            "--plain has no supersampling, filter or correction. Leave out --plain or those options; --no-keep-tone turns off the correction alone.");
      }
      return Quality.PLAIN;
    }
    if (supersample != null) {
      Ranges.check("Supersampling", supersample, 1, Quality.MAX_SUPERSAMPLE);
    }
    return new Quality(
        requireNonNullElse(supersample, base.supersample()),
        requireNonNullElse(filter, base.filter()),
        requireNonNullElse(filterWidth, base.filterWidth()),
        requireNonNullElse(densityRadius, base.densityRadius()),
        requireNonNullElse(keepTone, base.keepTone()));
  }
}
