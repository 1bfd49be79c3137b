package flamesweep.internal.kernels.cpu;

import static flamesweep.internal.kernels.cpu.Lanes.FLOATS;
import static flamesweep.internal.kernels.layout.LayerLayout.WEIGHT;
import static flamesweep.internal.kernels.layout.Sampling.PICKS_CREDITED;

import flamesweep.internal.kernels.layout.LayerLayout;
import flamesweep.internal.kernels.layout.Picker;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * The gradient of the generators' weights. A sample's mass, which is the gradient of how much it
 * counts, is credited to its last few picks. Credits gather in the weights' places.
 */
final class Credits {
  private final LayerLayout layout;
  private final Picker picker;

  /** For each level whose samples have picks on the trunk, their masses by trunk point. */
  private final float[] trunkMasses = new float[PICKS_CREDITED * Rows.STRIDE];

  private final float[] lanes = new float[Lanes.COUNT];

  /** What the next picks back along the trunk are owed. */
  private final float[] owed = new float[PICKS_CREDITED];

  Credits(LayerLayout layout) {
    this.layout = layout;
    picker = new Picker(layout);
  }

  void start(float[] values) {
    picker.weigh(values);
  }

  /** Takes the masses of the open node at this level, which are zero to the end of the vector. */
  void add(Branch[] branches, int level, float[] masses, float[] gradient) {
    Branch run = branches[level];
    FloatVector total = FloatVector.zero(FLOATS);
    for (int i = 0; i < run.count; i += Lanes.COUNT) {
      total = total.add(FloatVector.fromArray(FLOATS, masses, i));
    }
    total.intoArray(lanes, 0);
    float mass = Lanes.sum(lanes, 0);
    for (int pick = level; pick > Math.max(0, level - PICKS_CREDITED); pick--) {
      credit(
          pick > 1 ? branches[pick - 1].generator : Picker.NONE,
          branches[pick].generator,
          mass,
          gradient);
    }
    if (level < PICKS_CREDITED) {
      int row = level * Rows.STRIDE + run.firstTrunkPoint;
      for (int i = 0; i < run.count; i += Lanes.COUNT) {
        FloatVector.fromArray(FLOATS, masses, i)
            .add(FloatVector.fromArray(FLOATS, trunkMasses, row + i))
            .intoArray(trunkMasses, row + i);
      }
    }
  }

  /** Credits the trunk's picks, once all the tree's masses are in. */
  void finishTree(Tree tree, float[] gradient) {
    Arrays.fill(owed, 0);
    int firstKept = tree.steps - tree.count[0];
    for (int t = tree.steps - 1; t >= Math.max(0, firstKept - PICKS_CREDITED); t--) {
      float reaching = 0;
      for (int level = 0; t >= firstKept && level < PICKS_CREDITED; level++) {
        int at = level * Rows.STRIDE + t - firstKept;
        reaching += trunkMasses[at];
        trunkMasses[at] = 0;
        owed[PICKS_CREDITED - 1 - level] += reaching;
      }
      credit(t == 0 ? Picker.NONE : tree.picks[t - 1], tree.picks[t], owed[0], gradient);
      for (int back = 0; back < PICKS_CREDITED; back++) {
        owed[back] = back + 1 < PICKS_CREDITED ? owed[back + 1] : 0;
      }
    }
  }

  private void credit(int last, int picked, float mass, float[] gradient) {
    gradient[layout.generatorAt()[picked] + WEIGHT] += mass;
    // A pick under chaos has rivals of its own. All other picks' are charged at the end.
    for (int g = 0; picker.hasChaosAfter(last) && g < layout.generators(); g++) {
      gradient[layout.generatorAt()[g] + WEIGHT] -= mass * (float) picker.chance(last, g);
    }
  }

  /** A sample is as likely as the product of its picks' shares of the weights. */
  void toGradients(float[] values, float[] gradient) {
    float weights = 0;
    float credits = 0;
    for (int g = 0; g < layout.generators(); g++) {
      weights += values[layout.generatorAt()[g] + WEIGHT];
      credits += gradient[layout.generatorAt()[g] + WEIGHT];
    }
    for (int g = 0; g < layout.generators(); g++) {
      int at = layout.generatorAt()[g] + WEIGHT;
      gradient[at] = (values[at] > 0 ? gradient[at] / values[at] : 0) - credits / weights;
    }
  }
}
