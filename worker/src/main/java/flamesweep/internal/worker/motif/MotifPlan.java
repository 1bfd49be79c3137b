package flamesweep.internal.worker.motif;

import flamesweep.internal.worker.motif.MotifSettings.Subject;
import flamesweep.internal.worker.settings.Parameters;
import flamesweep.internal.worker.trial.Model;
import java.util.Map;
import java.util.Objects;

/** A motif trial's complete parameters, as its fit reads them. */
record MotifPlan(
    long seed,
    int steps,
    int copies,
    MotifCharacter character,
    Subject subject,
    String palette,
    double maskWeight) {
  static MotifPlan of(Parameters parameters) {
    Map<String, Object> values = parameters.values();
    return new MotifPlan(
        (Long) Objects.requireNonNull(values.get(Model.SEED)),
        Model.steps(parameters),
        parameters.count(MotifSettings.COPIES),
        new MotifCharacter((Double) Objects.requireNonNull(values.get(MotifSettings.CHARACTER))),
        parameters.choice(MotifSettings.FIT, Subject.class),
        parameters.text(MotifSettings.PALETTE),
        (Double) Objects.requireNonNull(values.get(MotifSettings.MASK_WEIGHT)));
  }
}
