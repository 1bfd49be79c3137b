package flamesweep.internal.driver.spec;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.common.TextFiles;
import flamesweep.internal.flame.Rgba;
import flamesweep.internal.store.files.Location;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sweep spec, in YAML or JSON. One {@link InputException} names all of its mistakes. */
public final class SpecReader {
  static final int MAX_BYTES = 1 << 20;

  private final URI location;
  private final @Nullable Duration givenTime;
  private final Mistakes mistakes;
  private final Map<URI, Integer> fileLines = new LinkedHashMap<>();

  private SpecReader(URI location, @Nullable Duration givenTime) {
    this.location = location;
    this.givenTime = givenTime;
    this.mistakes = new Mistakes(Locations.show(location));
  }

  /** Reads the file at {@code location}. A {@code target} replaces the spec's own. */
  public static SweepSpec read(URI location, @Nullable URI target) {
    return read(location, target, null);
  }

  /** As if the spec said this {@code time}, where there is one. */
  public static SweepSpec read(URI location, @Nullable URI target, @Nullable Duration time) {
    return read(Location.of(location).readAllBytes(MAX_BYTES), location, target, time);
  }

  /**
   * As {@link #read(URI, URI)}, for a file's content. Its paths are taken from {@code location}.
   */
  public static SweepSpec read(byte[] bytes, URI location, @Nullable URI target) {
    return read(bytes, location, target, null);
  }

  /** As {@link #read(URI, URI, Duration)}, for a file's content. */
  public static SweepSpec read(
      byte[] bytes, URI location, @Nullable URI target, @Nullable Duration time) {
    String text;
    try {
      if (bytes.length > MAX_BYTES) {
        throw new InputException("It is larger than the limit of 1 MB.");
      }
      text = TextFiles.decode(bytes);
    } catch (InputException e) {
      throw new InputException(
          Locations.show(location) + " is not a sweep spec. " + e.getMessage(), e);
    }
    // A file does not say which code page it is in. In comments, a wrong guess does no harm.
    if (TextFiles.isMisread(bytes, text.replaceAll("(?m)(^|\\s)#.*", ""))) {
      throw new InputException(
          Locations.show(location)
              + " is neither Unicode nor Western text in Windows-1252. Save it as UTF-8.");
    }
    return new SpecReader(location, time).spec(text, target);
  }

  private SweepSpec spec(String text, @Nullable URI givenTarget) {
    Section top = section(YamlTree.parse(text, mistakes), "");
    Optional<Model> named = top.text(SpecKey.MODEL).map(Models::named);
    Model model = named.orElseGet(() -> Models.named(Models.DEFAULT));
    // Against the wrong model, every parameter would be one more mistake.
    boolean isModelKnown = named.isPresent() || !top.has(SpecKey.MODEL);
    Section search = section(top.node("search"), "search");
    List<String> per = KindsReader.names(search);
    int before = mistakes.count();
    Map<String, Dimension> parameters =
        isModelKnown
            ? KindsReader.withMotifsListed(parameters(top.node(SpecKey.PARAMETERS), model), per)
            : Map.of();
    // A parameter that could not be read would seem to be missing.
    Kinds kinds =
        isModelKnown && mistakes.count() == before
            ? new KindsReader(parameters, node -> parameters(node, model), mistakes)
                .read(per, search.line(SpecKey.PER.key()), top.node(KindsReader.OVERRIDES))
            : Kinds.ONE;
    Section score = section(top.node("score"), "score");
    if (isModelKnown && model.needsTarget() && givenTarget == null && !top.has(SpecKey.TARGET)) {
      mistakes.add(
          1, "There is no target. Add a line such as 'target: picture.jpg', or pass --target.");
    }
    SweepSpec spec =
        new SweepSpec(
            top.text(SpecKey.NAME)
                .orElse(Locations.fileName(location).replaceFirst("(?<=.)\\.[^.]*$", "")),
            top.has(SpecKey.NAME),
            model,
            givenTarget != null ? givenTarget : file(top, SpecKey.TARGET.key()),
            file(top, SpecKey.MASK.key()),
            start(top),
            top.text(SpecKey.BACKGROUND)
                .filter(value -> !value.equalsIgnoreCase(SpecKey.LEARN))
                .map(Rgba::parse)
                .orElse(null),
            SearchReader.read(search, model, parameters, kinds, givenTime, mistakes),
            score(score),
            score
                .text(SpecKey.MEASURE)
                .map(word -> ScoreRecipe.Measure.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(null),
            parameters,
            text,
            Locations.parent(location));
    if (mistakes.count() > 0) {
      addMissingFiles();
      throw mistakes.toException();
    }
    return spec;
  }

  private Map<String, Dimension> parameters(@Nullable Node node, Model model) {
    List<String> names = model.settings().stream().map(Setting::name).toList();
    Section section = new Section(node, SpecKey.PARAMETERS, names, SpecReader::homeOf, mistakes);
    Map<String, Dimension> parameters = new LinkedHashMap<>();
    for (String name : section.keys()) {
      Node value = section.node(name);
      Dimension dimension =
          value == null
              ? null
              : new DimensionReader(model.settings().get(names.indexOf(name)), mistakes)
                  .read(value);
      if (dimension != null) {
        parameters.put(name, dimension);
      }
    }
    return Collections.unmodifiableMap(parameters);
  }

  private @Nullable StartSpec start(Section top) {
    if (!(top.node("start") instanceof Node.Mapping mapping)) {
      URI source = file(top, "start");
      return source == null ? null : new StartSpec(source, null, null);
    }
    Section start = section(mapping, "start");
    if (!start.has(SpecKey.FROM)) {
      mistakes.add(mapping.line(), "start: Add 'from', with a flame file or a sweep's folder.");
    }
    URI source = file(start, SpecKey.FROM.key());
    Long trial = start.whole(SpecKey.TRIAL).orElse(null);
    String flame = start.text(SpecKey.FLAME).orElse(null);
    return source == null ? null : new StartSpec(source, trial, flame);
  }

  private static @Nullable ScoreRecipe score(Section score) {
    if (score.keys().stream().allMatch(SpecKey.MEASURE.key()::equals)) {
      return null;
    }
    int size = score.whole(SpecKey.SIZE).map(Math::toIntExact).orElse(ScoreRecipe.DEFAULT_SIZE);
    return score
        .whole(SpecKey.SAMPLES)
        .map(samples -> ScoreRecipe.of(size, samples))
        .orElseGet(() -> ScoreRecipe.of(size));
  }

  private @Nullable URI file(Section section, String key) {
    Optional<URI> file =
        section.read(key, node -> Locations.resolve(Values.text(node), Locations.parent(location)));
    file.ifPresent(uri -> fileLines.put(uri, section.line(key)));
    return file.orElse(null);
  }

  /**
   * Alone, a missing file is no mistake of the spec's: a sweep's folder resumes from its own copy.
   */
  private void addMissingFiles() {
    fileLines.forEach(
        (file, line) -> {
          if (Locations.isLocal(file) && Files.notExists(Path.of(file))) {
            mistakes.add(
                line,
                Locations.show(file) + " does not exist. Paths are taken from the spec's folder.");
          }
        });
  }

  private Section section(@Nullable Node node, String name) {
    List<String> known = new ArrayList<>(SpecKey.in(name).stream().map(SpecKey::key).toList());
    if (name.isEmpty()) {
      known.addAll(SpecKey.sections());
      known.add(SpecKey.PARAMETERS);
      known.add(KindsReader.OVERRIDES);
    }
    return new Section(node, name, known, SpecReader::homeOf, mistakes);
  }

  /** Where a key that is in the wrong place belongs. */
  private static String homeOf(String key) {
    List<String> homes = new ArrayList<>();
    Stream.of(SpecKey.values())
        .filter(known -> known.key().equals(key))
        .forEach(
            known ->
                homes.add(
                    known.section.isEmpty()
                        ? "at the top, unindented"
                        : "under '" + known.section + "'"));
    List<String> models =
        Models.all().stream()
            .filter(
                model -> model.settings().stream().anyMatch(setting -> setting.name().equals(key)))
            .map(Model::name)
            .toList();
    if (!models.isEmpty()) {
      homes.add(
          "under 'parameters'"
              + (models.size() == Models.all().size()
                  ? ""
                  : " with model: " + String.join(" or ", models)));
    }
    return homes.isEmpty() ? "" : " It belongs " + String.join(", or ", homes) + ".";
  }
}
