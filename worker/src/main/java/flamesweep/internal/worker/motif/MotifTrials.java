package flamesweep.internal.worker.motif;

import static flamesweep.internal.worker.motif.MotifSettings.CHARACTER;
import static flamesweep.internal.worker.motif.MotifSettings.COPIES;
import static flamesweep.internal.worker.motif.MotifSettings.FIT;
import static flamesweep.internal.worker.motif.MotifSettings.MOTIF;
import static flamesweep.internal.worker.motif.MotifSettings.PALETTE;

import flamesweep.internal.common.InputException;
import flamesweep.internal.common.JsonValue;
import flamesweep.internal.common.Seeds;
import flamesweep.internal.flame.Copies;
import flamesweep.internal.flame.Flame;
import flamesweep.internal.flame.Layer;
import flamesweep.internal.flame.motif.BuiltInMotif;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.worker.motif.MotifSettings.Subject;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Fit;
import flamesweep.internal.worker.trial.Model;
import flamesweep.internal.worker.trial.Origin;
import flamesweep.internal.worker.trial.Problem;
import flamesweep.internal.worker.trial.Trial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The flame model's part for trials that have a motif. */
public final class MotifTrials {
  private static final long STEPS = 240;

  /** Enough to tell a target's ground and how much of it is lit. */
  private static final double SURVEY_PIXELS_PER_UNIT = 40;

  // Seconds on one core.
  private static final double OPENING = 0.12;
  private static final double STEP = 6e-3;
  private static final double STEP_FOR_A_COPY = 4e-6;

  private MotifTrials() {}

  /**
   * Fills in what follows from a trial's motif. A trial that has a start or parents has their
   * motif, or none.
   *
   * @throws InputException if the motif, the palette and the start do not fit together
   */
  public static Parameters complete(Parameters given, Problem problem, Origin origin) {
    Parameters parameters = given.withDefaults(MotifSettings.ALL);
    Optional<Flame> source = origin.source(Flame.class);
    if (source.isPresent()) {
      parameters = parameters.with(MOTIF.name(), motifOf(source.get(), parameters, origin));
    }
    if (!MotifSettings.hasMotif(parameters)) {
      return parameters;
    }
    String motif = parameters.text(MOTIF);
    if (motif.equalsIgnoreCase(MotifName.ANY)) {
      List<String> words = BuiltInMotif.words();
      motif = words.get(Math.floorMod(Seeds.derive(seedOf(parameters), -2), words.size()));
    }
    motif = BuiltInMotif.named(motif).map(BuiltInMotif::word).orElse(motif);
    Subject subject = parameters.choice(FIT, Subject.class);
    if (subject == Subject.AUTO) {
      Figure figure = new Figure(problem.targetAt(Goal.sizeAt(problem, SURVEY_PIXELS_PER_UNIT, 1)));
      subject = figure.isOnPaper() ? Subject.INK : Subject.PICTURE;
    }
    String palette = parameters.text(PALETTE);
    if (palette.equalsIgnoreCase(MotifSettings.FROM_MOTIF)
        && BuiltInMotif.named(motif).isPresent()) {
      throw new InputException(
          "'palette: motif' needs a motif from a flame file, and " + motif + " is built in.");
    }
    if (subject == Subject.SHAPE && palette.equalsIgnoreCase(MotifSettings.FROM_PICTURE)) {
      palette = "fire";
    }
    Map<String, Object> values = new HashMap<>(parameters.values());
    values.putAll(
        Map.of(
            MOTIF.name(), motif, FIT.name(), JsonValue.wordFor(subject), PALETTE.name(), palette));
    values.putIfAbsent(Model.STEPS, STEPS);
    double character =
        (Double) values.getOrDefault(CHARACTER, subject == Subject.PICTURE ? 0.5 : 0.7);
    values.put(CHARACTER, character);
    Copies inherited = source.map(flame -> flame.layers().getFirst().copies()).orElse(null);
    if (parameters.count(COPIES) == 0 && inherited != null) {
      values.put(COPIES.name(), (long) inherited.list().size());
    } else if (parameters.count(COPIES) == 0) {
      MotifCharacter own = new MotifCharacter(character);
      boolean grey = !palette.equalsIgnoreCase(MotifSettings.FROM_PICTURE);
      values.put(
          COPIES.name(),
          (long)
              own.copies(new Goal(problem, subject, grey, own, SURVEY_PIXELS_PER_UNIT).litShare()));
    }
    return Parameters.of(values);
  }

  private static String motifOf(Flame source, Parameters parameters, Origin origin) {
    if (source.hasCopies() && source.layers().size() > 1) {
      throw new InputException(
          "A start with copies of a motif must have one layer, not "
              + source.layers().size()
              + ".");
    }
    Copies copies = source.layers().getFirst().copies();
    if (copies == null && MotifSettings.hasMotif(parameters) && origin instanceof Origin.Given) {
      throw new InputException(
          "The start has no copies of a motif. Leave out 'motif', or name that file as the 'motif' and leave out 'start'.");
    }
    if (copies == null) {
      return MotifName.NONE;
    }
    // A file may call its motif anything.
    return copies.motif().equalsIgnoreCase(MotifName.NONE) ? "motif" : copies.motif();
  }

  private static long seedOf(Parameters parameters) {
    return (Long) Objects.requireNonNull(parameters.values().get(Model.SEED));
  }

  public static double estimateSteps(Parameters parameters, int fromStep, int untilStep) {
    return OPENING + (untilStep - fromStep) * (STEP + STEP_FOR_A_COPY * parameters.count(COPIES));
  }

  /**
   * As {@link Model#open}. A child keeps some of its first parent's largest copies, and places the
   * others anew.
   */
  public static Fit open(Problem problem, Trial trial, byte @Nullable [] saved, Backend backend) {
    MotifPlan plan = MotifPlan.of(trial.parameters());
    if (saved != null) {
      return MotifFit.resume(problem, plan, backend, saved);
    }
    Optional<Layer> source =
        trial.origin().source(Flame.class).map(flame -> flame.layers().getFirst());
    MotifFit fit =
        new MotifFit(
            problem,
            plan,
            source
                .map(Motifs::motifOf)
                .orElseGet(() -> named(trial.parameters().text(MOTIF), plan, problem)),
            backend);
    if (source.isPresent()) {
      int all = Objects.requireNonNull(source.get().copies()).list().size();
      double share = new SplittableRandom(Seeds.derive(plan.seed(), -1)).nextDouble(0.2, 0.8);
      fit.keep(
          source.get(),
          trial.origin() instanceof Origin.Bred ? (int) StrictMath.pow(all, share) : all);
    }
    fit.addUpTo(plan.steps() == 0 ? plan.copies() : 1, -3);
    return fit;
  }

  private static Layer named(String name, MotifPlan plan, Problem problem) {
    return BuiltInMotif.named(name)
        .map(family -> Motifs.builtIn(family, Seeds.derive(plan.seed(), -1)))
        .orElseGet(
            () ->
                Motifs.read(
                    name,
                    problem.file(name),
                    plan.palette().equalsIgnoreCase(MotifSettings.FROM_MOTIF)));
  }
}
