package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Plural;
import flamesweep.internal.driver.cli.TextTable.Field;
import flamesweep.internal.driver.schedule.Preview;
import flamesweep.internal.driver.spec.Dimension;
import flamesweep.internal.driver.spec.SearchSpec;
import flamesweep.internal.driver.spec.SpecReader;
import flamesweep.internal.driver.spec.SweepSpec;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Trial;
import java.io.PrintWriter;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Check a spec, list its trials and estimate its time.",
    footer = {
      "Example:",
      "  flamesweep check sweep.yaml",
      "  flamesweep check sweep.yaml --target picture.jpg --cores 64"
    })
final class CheckCommand implements Runnable {
  private static final int MAX_LISTED = 10_000;
  private static final int LISTED_WITHOUT_END = 10;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "SPEC", description = "A sweep spec, in YAML or JSON.")
  URI source;

  @Option(
      names = "--target",
      paramLabel = "PICTURE",
      description = "Fit this picture, not the spec's.")
  @Nullable URI target;

  @Option(
      names = "-n",
      paramLabel = "N",
      description = "List this many trials; 0 lists all, up to " + MAX_LISTED + " (default: 100).")
  int count = 100;

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Estimate for this many cores (default: this machine's).")
  int cores = Runtime.getRuntime().availableProcessors();

  @Override
  public void run() {
    if (count < 0 || cores < 1) {
      throw new InputException(count < 0 ? "-n must be 0 or more." : "--cores must be 1 or more.");
    }
    SweepSpec spec = SpecReader.read(source, target);
    int wanted = count == 0 ? MAX_LISTED : Math.min(count, MAX_LISTED);
    Preview preview =
        Preview.of(
            spec,
            Inputs.read(spec, Optional.empty(), command.commandLine().getErr()),
            wanted,
            cores);
    preview.refuseFlaws(source);
    MemoryCheck memory = MemoryCheck.ofThisJvm(preview.memory(), spec.model().settings());
    // With --cores the sweep is meant for another machine, whose heap is not known.
    if (!command.commandLine().getParseResult().hasMatchedOption("--cores")) {
      memory.refuseIfNoneFits();
    }
    memory.warn(command.commandLine().getErr()::println);
    PrintWriter out = command.commandLine().getOut();
    out.println(
        TextTable.oneLine(spec.name()) + ": " + summary(spec.search(), preview.trials()) + "\n");
    boolean isOpenEnded =
        preview.trials() == null && !command.commandLine().getParseResult().hasMatchedOption("-n");
    List<Trial> listed =
        preview.first().stream().limit(isOpenEnded ? LISTED_WITHOUT_END : wanted).toList();
    TextTable.print(fields(spec, listed), listed, out);
    if (preview.trials() == null) {
      out.println("and more, while there is time");
    } else if (preview.trials() > listed.size()) {
      out.println(
          "and "
              + (preview.trials() - listed.size())
              + " more"
              + (listed.size() < wanted ? ", depending on the results" : ""));
    }
    out.println(
        "\nEstimated time: "
            + Durations.show(preview.time())
            + " on "
            + Plural.of(cores, "core")
            + ".");
  }

  private static String summary(SearchSpec search, @Nullable Long trials) {
    return (trials == null ? "trials" : Plural.of(trials, "trial"))
        + " by "
        + search.method().name().toLowerCase(Locale.ROOT)
        + " search"
        + (search.kinds().per().isEmpty()
            ? ""
            : " per " + String.join(" and ", search.kinds().per()))
        + (search.time() == null ? "" : " within " + Durations.show(search.time()))
        + (search.halving() == 1
            ? ", each trained in full."
            : "; 1 in " + search.halving() + " goes on at each rung.");
  }

  /** The seed, and the parameters that have several values. */
  private static List<Field<Trial>> fields(SweepSpec spec, List<Trial> trials) {
    Set<String> names = new LinkedHashSet<>(List.of(Model.SEED));
    names.addAll(spec.search().kinds().per());
    spec.kinds()
        .forEach(
            kind ->
                kind.forEach(
                    (name, dimension) -> {
                      if (!(dimension instanceof Dimension.Fixed)) {
                        names.add(name);
                      }
                    }));
    List<Field<Trial>> fields =
        new ArrayList<>(List.of(new Field<>("trial", true, trial -> Long.toString(trial.id()))));
    for (String name : names) {
      boolean isText =
          !trials.stream()
              .allMatch(trial -> trial.parameters().values().get(name) instanceof Number);
      fields.add(
          new Field<>(
              name, !isText, trial -> TextTable.cell(trial.parameters().values().get(name))));
    }
    return fields;
  }
}
