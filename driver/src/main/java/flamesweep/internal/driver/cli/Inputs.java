package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.driver.render.Source;
import flamesweep.internal.driver.render.Sources;
import flamesweep.internal.driver.schedule.PlanFile;
import flamesweep.internal.driver.search.SearchConfig;
import flamesweep.internal.driver.spec.StartSpec;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.flame.FlameJson;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.flame.curve.CurveJson;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.pictures.PictureReader;
import flamesweep.internal.render.scene.CurveScene;
import flamesweep.internal.render.scene.FlameScene;
import flamesweep.internal.store.SweepDefinition;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the pictures and the flame that a spec names. */
public final class Inputs {
  /** What transparent parts are laid over where the background is learned. */
  private static final Rgba PAPER = Rgba.opaque(1, 1, 1);

  private static final Rgba IGNORED = Rgba.opaque(0, 0, 0);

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

  /** A folder that exists keeps its scoring recipe, and has copies of files that are gone. */
  static SweepDefinition of(
      SweepSpec spec, Optional<SweepFolder> folder, Consumer<String> notices) {
    return new Inputs(spec, folder, notices).read();
  }

  /** The spec's own sweep, on its folder's copies of the files. */
  static SweepDefinition stored(SweepSpec spec, SweepFolder folder) {
    return new SweepDefinition(
        spec.name(), spec.text(), folder.problem(), folder.startFlame().orElse(null));
  }

  private SweepDefinition read() {
    ScoreRecipe score =
        spec.score() != null
            ? spec.score()
            : folder
                .map(it -> it.manifest().score())
                .orElse(ScoreRecipe.of(ScoreRecipe.DEFAULT_SIZE));
    Problem problem =
        new Problem(
            spec.model().name(),
            spec.target() == null
                ? spec.model().defaultTarget(spec.background()).orElse(null)
                : picture(
                    spec.target(),
                    Objects.requireNonNullElse(spec.background(), PAPER),
                    Problem::target),
            picture(spec.mask(), IGNORED, Problem::mask),
            spec.background(),
            score);
    return new SweepDefinition(name(), spec.text(), problem, start(spec.start()));
  }

  private @Nullable Picture picture(
      @Nullable URI file, Rgba under, Function<Problem, @Nullable Picture> stored) {
    if (file == null) {
      return null;
    }
    return copyIfGone(file, it -> Optional.ofNullable(stored.apply(it.problem())))
        .orElseGet(
            () ->
                PictureReader.read(
                    Location.of(file).readAllBytes(PictureReader.MAX_BYTES),
                    Locations.show(file),
                    under,
                    Problem.MAX_TARGET_SIDE));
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
    boolean wantsCurve = spec.model().name().equals(CurveJson.MODEL);
    return switch (source.scene()) {
      case CurveScene scene when wantsCurve -> CurveJson.write(scene.curve());
      case FlameScene scene when !wantsCurve -> FlameJson.write(scene.flame());
      case Flam3Scene scene when !wantsCurve ->
          FlameJson.write(Flam3Import.toFlame(scene, notices));
      default ->
          throw new InputException(
              "A sweep with model: "
                  + spec.model().name()
                  + " cannot start from "
                  + source.description()
                  + ", which is of another model. Change 'model' or 'start'.");
    };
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
