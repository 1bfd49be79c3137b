package flamesweep.internal.benchmarks;

import flamesweep.internal.flame.Rgba;
import flamesweep.internal.worker.trial.ScoreRecipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** What the benchmarks of search quality have in common. */
final class SearchOptions {
  @Option(names = "--picture")
  List<Path> pictures = new ArrayList<>();

  @Option(names = "--seeds")
  int seeds;

  @Option(names = "--trials")
  int trials;

  @Option(names = "--seconds")
  int seconds = 60;

  @Option(names = "--score-size")
  int scoreSize = ScoreRecipe.DEFAULT_SIZE;

  @Option(names = "--set")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--svg")
  Path svg = Path.of("search.svg");

  @Option(names = "--only", split = ",")
  List<String> only = new ArrayList<>();

  static SearchOptions parse(List<String> arguments, int seeds, int trials) {
    SearchOptions options = new SearchOptions();
    options.seeds = seeds;
    options.trials = trials;
    Flags.parse(options, arguments);
    if (options.pictures.isEmpty()) {
      Stream.of(PaperCase.values()).map(PaperCase::picture).forEach(options.pictures::add);
    }
    return options;
  }

  /** Lets the JIT compile the kernels. */
  void warmUp() {
    pictures.forEach(
        picture ->
            BestSoFar.of(spec(picture, "method: evolve, time: 6s", 0, Map.of()), picture, 0));
  }

  /** One sweep for each search seed, as many at once as there are cores. */
  List<BestSoFar> sweeps(Path picture, String search, Map<String, String> swept) {
    return sweeps(picture, search, swept, 0);
  }

  /** Each ends once its best loss is {@code goal}. */
  List<BestSoFar> sweeps(Path picture, String search, Map<String, String> swept, double goal) {
    return IntStream.rangeClosed(1, seeds)
        .parallel()
        .mapToObj(seed -> BestSoFar.of(spec(picture, search, seed, swept), picture, goal))
        .toList();
  }

  /** The paper's pictures get the paper's models, and others the defaults. */
  String spec(Path picture, String search, int seed, Map<String, String> swept) {
    Optional<PaperCase> paper =
        Stream.of(PaperCase.values()).filter(it -> it.file.equals(name(picture))).findFirst();
    Map<String, Object> parameters = new TreeMap<>(paper.map(PaperCase::model).orElse(Map.of()));
    parameters.putAll(swept);
    parameters.putAll(settings);
    return """
        background: "%s"
        score: {size: %d}
        search: {%s, seed: %d}
        parameters: {%s}
        """
        .formatted(
            paper.map(it -> it.background).map(Rgba::toHex).orElse("learn"),
            scoreSize,
            search,
            seed,
            parameters.entrySet().stream()
                .map(it -> it.getKey() + ": " + it.getValue())
                .collect(Collectors.joining(", ")));
  }

  static String name(Path picture) {
    return String.valueOf(picture.getFileName());
  }
}
