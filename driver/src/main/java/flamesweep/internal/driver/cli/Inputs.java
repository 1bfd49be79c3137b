package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.driver.render.Sources;
import flamesweep.internal.driver.schedule.PlanFile;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.spec.StartSpec;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Fractal;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.render.pictures.RgbaPicture;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.io.PrintWriter;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the pictures, the flame and the other files that a spec names. */
public final class Inputs {
  private final SweepSpec spec;
  private final Optional<SweepFolder> folder;
  private final Consumer<String> notices;

  private Inputs(SweepSpec spec, Optional<SweepFolder> folder, Consumer<String> notices) {
    this.spec = spec;
    this.folder = folder;
    this.notices = notices;
  }

  /** For a new sweep. */
  public static SweepDefinition of(SweepSpec spec) {
    return of(spec, Optional.empty(), _ -> {});
  }

  /** Tells the user what they should know about the files, and that large ones are being read. */
  static SweepDefinition read(SweepSpec spec, Optional<SweepFolder> folder, PrintWriter err) {
    try (Progress progress = Progress.waiting("Reading", err)) {
      return of(spec, folder, progress::println);
    }
  }

  /** A folder that exists keeps its scoring recipe, and has copies of files that are gone. */
  static SweepDefinition of(
      SweepSpec spec, Optional<SweepFolder> folder, Consumer<String> notices) {
    return new Inputs(spec, folder, notices).read();
  }

  /** The spec's own sweep, on its folder's copies of the files. */
  static SweepDefinition stored(SweepSpec spec, SweepFolder folder) {
    return new SweepDefinition(
        spec.name(),
        spec.text(),
        folder.problem(),
        folder.startFlame().orElse(null),
        spec.search().kinds().per());
  }

  private SweepDefinition read() {
    String start = start(spec.start());
    boolean hasMotif =
        spec.mayHaveMotif()
            || (start != null
                && spec.model().read(start) instanceof Flame flame
                && flame.hasCopies());
    Problem bare =
        new Problem(spec.model().name(), null, null, spec.background(), score(hasMotif))
            .withFiles(files());
    return new SweepDefinition(
        name(), spec.text(), withMask(withTarget(bare)), start, spec.search().kinds().per());
  }

  private ScoreRecipe score(boolean hasMotif) {
    ScoreRecipe.Measure suited =
        hasMotif ? ScoreRecipe.Measure.LIKENESS : ScoreRecipe.Measure.ERROR;
    ScoreRecipe usual =
        folder
            .map(it -> it.manifest().score())
            .orElse(ScoreRecipe.of(ScoreRecipe.DEFAULT_SIZE).withMeasure(suited));
    if (spec.measure() == null && hasMotif && usual.measure() != suited) {
      notices.accept(
          "This folder ranks by error, which counts a motif's texture against it. A new folder would rank by likeness.");
    }
    return Objects.requireNonNullElse(spec.score(), usual)
        .withMeasure(Objects.requireNonNullElse(spec.measure(), usual.measure()));
  }

  /** The text of each file that a setting names, by the setting's value. */
  private Map<String, String> files() {
    Map<String, String> texts = new HashMap<>();
    for (Setting setting : spec.model().settings()) {
      if (setting.domain() instanceof Domain.Text(_, Domain.FileValues files, _) && files != null) {
        for (String value : spec.texts(setting).stream().filter(files.namesFile()).toList()) {
          try {
            files.check().accept(value, texts.computeIfAbsent(value, this::text));
          } catch (InputException e) {
            throw new InputException(
                "Cannot use "
                    + Quoted.of(value)
                    + " as the "
                    + setting.name()
                    + ". "
                    + e.getMessage(),
                e);
          }
        }
      }
    }
    return texts;
  }

  private String text(String value) {
    URI file = Locations.resolve(value, spec.base());
    return copyIfGone(file, it -> Optional.ofNullable(it.problem().files().get(value)))
        .orElseGet(() -> Sources.text(Location.of(file)));
  }

  private Problem withTarget(Problem problem) {
    URI file = spec.target();
    if (file == null) {
      return spec.model()
          .defaultTarget(spec.background())
          .map(target -> problem.withTarget(new RgbaPicture(target, null)))
          .orElse(problem);
    }
    RgbaPicture picture = copyIfGone(file, Inputs::storedTarget).orElseGet(() -> picture(file));
    return Targets.set(problem, picture, Locations.show(file), storedProblem(), notices);
  }

  private static Optional<RgbaPicture> storedTarget(SweepFolder folder) {
    Problem stored = folder.problem();
    return Optional.ofNullable(stored.transparentTarget()).or(() -> opaque(stored.target()));
  }

  private Problem withMask(Problem problem) {
    URI file = spec.mask();
    if (file == null) {
      return problem;
    }
    RgbaPicture picture =
        copyIfGone(file, it -> opaque(it.problem().mask())).orElseGet(() -> picture(file));
    return Masks.set(problem, picture, Locations.show(file), storedProblem(), notices);
  }

  private static Optional<RgbaPicture> opaque(@Nullable Picture picture) {
    return Optional.ofNullable(picture).map(colors -> new RgbaPicture(colors, null));
  }

  private @Nullable Problem storedProblem() {
    return folder.map(SweepFolder::problem).orElse(null);
  }

  private RgbaPicture picture(URI file) {
    return PictureReader.read(
        Location.of(file).readAllBytes(PictureReader.MAX_BYTES),
        Locations.show(file),
        Problem.MAX_TARGET_SIDE,
        notices);
  }

  private @Nullable String start(@Nullable StartSpec start) {
    if (start == null) {
      return null;
    }
    return copyIfGone(start.source(), SweepFolder::startFlame).orElseGet(() -> read(start));
  }

  private String read(StartSpec start) {
    Source source = Sources.resolve(start.source(), null, start.trial(), start.flame(), false);
    source.notes().forEach(notices);
    Fractal fractal = source.scene().fractal();
    if (!spec.model().startsFrom(fractal)) {
      throw new InputException(
          "A sweep with model: "
              + spec.model().name()
              + " cannot start from "
              + source.description()
              + ", which is of another model. Change 'model' or 'start'.");
    }
    return folder
        .flatMap(SweepFolder::startFlame)
        .filter(stored -> PaintedStarts.isPaintedFrom(stored, fractal))
        .orElseGet(fractal::toJson);
  }

  private <T> Optional<T> copyIfGone(URI file, Function<SweepFolder, Optional<T>> copy) {
    Optional<T> kept = folder.filter(_ -> !Location.of(file).exists()).flatMap(copy);
    if (kept.isPresent()) {
      notices.accept(Locations.show(file) + " is gone, so the folder's copy of it is used.");
    }
    return kept;
  }

  /** An extension saved under another file name is still the folder's sweep. */
  private String name() {
    return folder
        .filter(
            it ->
                !spec.isNamed()
                    && PlanFile.read(it).configs().stream()
                        .anyMatch(config -> config.isExtendedBy(SearchConfig.of(spec))))
        .map(it -> it.manifest().name())
        .orElse(spec.name());
  }
}
