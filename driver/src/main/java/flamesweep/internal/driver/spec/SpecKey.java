package flamesweep.internal.driver.spec;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The one declaration of each key outside {@code parameters}. Reading, the reference page and the
 * JSON Schema follow from it.
 */
enum SpecKey {
  NAME(
      "",
      text(SpecKey::checkName),
      "the file's name",
      "The sweep's name, and that of its folder under `runs/` where `--out` is not given."),
  MODEL(
      "",
      new Domain.Word(Models.all().stream().map(Model::name).toList()),
      Models.DEFAULT,
      "What kind of fractal is made. Each has its own parameters."),
  TARGET(
      "",
      text(_ -> {}),
      "",
      "The picture to fit: a path from the spec's folder, or any Hadoop URI. `--target` replaces it."),
  MASK(
      "",
      text(_ -> {}),
      "",
      "A picture that is white where the target matters and black where it does not."),
  BACKGROUND(
      "",
      text(SpecKey::checkBackground),
      SpecKey.LEARN,
      "`learn`, or a colour in quotes such as `\"#ffffff\"`."),
  FROM(
      "start",
      text(_ -> {}),
      "",
      "A flame file, a PNG that `render` wrote, or a sweep's folder, that trials start from. `start: PATH` is short for `start: {from: PATH}`."),
  TRIAL(
      "start", new Domain.Whole(0, Long.MAX_VALUE), "the best", "Which trial of a sweep's folder."),
  FLAME(
      "start",
      text(_ -> {}),
      "the first",
      "Which flame of a file that holds several, by number or name."),
  METHOD(
      "search",
      new Domain.Word(
          Stream.of(SearchSpec.Method.values())
              .map(method -> method.name().toLowerCase(Locale.ROOT))
              .toList()),
      "chosen to suit the spec",
      "How trials are chosen."),
  TRIALS(
      "search",
      new Domain.Whole(1, SearchSpec.MAX_TRIALS),
      "the whole grid, what fits in `time`, or " + SearchReader.DEFAULT_TRIALS,
      "How many trials are started."),
  TIME(
      "search",
      text(Durations::parse),
      "",
      "Finish within this, such as `60s`, `10m` or `1h30m`, with the best found. It is the total over all runs of the folder."),
  HALVING(
      "search",
      new Domain.Whole(1, 100),
      "" + SearchReader.DEFAULT_HALVING,
      "One trial in this many goes on at each rung. `false` trains every trial in full."),
  SEED(
      "search",
      new Domain.Whole(Long.MIN_VALUE, Long.MAX_VALUE),
      "" + SearchReader.DEFAULT_SEED,
      "Decides which trials are drawn."),
  PER(
      "search",
      text(_ -> {}),
      "",
      "A parameter, or a list of them, whose values divide the trials into kinds. Trials compete only within their kind, and each kind gets a complete one."),
  SIZE(
      "score",
      new Domain.Whole(1, ScoreRecipe.MAX_SIZE),
      "" + ScoreRecipe.DEFAULT_SIZE,
      "The longer side at which every trial is compared with the target."),
  SAMPLES(
      "score",
      new Domain.Whole(1000, 10_000_000_000L),
      "100 × size²",
      "Samples a layer in the picture that is scored."),
  MEASURE(
      "score",
      Domain.Word.of(ScoreRecipe.Measure.class),
      "`likeness` if a trial may have a motif, or else `error`",
      "What `loss` is: the mean squared `error`, or 1 less the `likeness`, a correlation that is blind to texture.");

  static final String LEARN = "learn";
  static final String PARAMETERS = "parameters";
  private static final int MAX_NAME_LENGTH = 200;

  /** The mapping that holds it; empty at the top. */
  final String section;

  @SuppressWarnings("ImmutableEnumChecker") // Domains are records of unmodifiable lists.
  final Domain domain;

  final String defaultText;
  final String description;

  SpecKey(String section, Domain domain, String defaultText, String description) {
    this.section = section;
    this.domain = domain;
    this.defaultText = defaultText;
    this.description = description;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  static List<SpecKey> in(String section) {
    return Stream.of(values()).filter(key -> key.section.equals(section)).toList();
  }

  /** The mappings under the top whose keys are declared here. */
  static List<String> sections() {
    return Stream.of(values())
        .map(key -> key.section)
        .filter(section -> !section.isEmpty())
        .distinct()
        .toList();
  }

  private static Domain text(Consumer<String> validator) {
    return new Domain.Text(validator);
  }

  private static void checkName(String name) {
    if (name.isEmpty()
        || name.length() > MAX_NAME_LENGTH
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new InputException("Give one line of at most " + MAX_NAME_LENGTH + " characters.");
    }
  }

  private static void checkBackground(String text) {
    // Without its #, 255 would be read as the short form of #225555.
    if (!text.matches("(?i)learn|black|white|#\\p{XDigit}{3}|#?\\p{XDigit}{6}")) {
      throw new InputException(
          Quoted.of(text) + " is neither learn nor a colour such as \"#ffffff\".");
    }
  }
}
