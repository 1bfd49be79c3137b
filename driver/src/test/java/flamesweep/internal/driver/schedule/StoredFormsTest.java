package flamesweep.internal.driver.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.driver.search.Plan;
import flamesweep.internal.driver.spec.Dimension;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoredFormsTest {
  private static final String PLAN =
      """
      {"format":1,"eras":[{"method":"tpe","halving":3,"seed":-4,"parameters":{"steps":100,"white":[150.0,"max"],\
      "post":[true,false],"seed":{"min":1,"max":9007199254740993,"log":false},"rate":{"min":1.0,"max":2.0,"log":true}}}],\
      "brackets":[{"era":0,"size":27,"lag":1,"count":3}]}""";

  @Test
  void aPlanOfFormatOneKeepsItsMeaningAndItsTypes() {
    Plan plan = PlanFile.parse(PLAN.getBytes(StandardCharsets.UTF_8));
    assertThat(plan.configs().getFirst().parameters().values())
        .containsExactly(
            new Dimension.Fixed(100L),
            new Dimension.Choice(List.of(150.0, "max")),
            new Dimension.Choice(List.of(true, false)),
            new Dimension.WholeRange(1, 9007199254740993L, false),
            new Dimension.RealRange(1, 2, true));
    assertThat(plan.groups()).containsExactly(new Plan.BracketGroup(0, new Plan.Shape(27, 1), 3));
    assertThat(PlanFile.toBytes(plan)).asString(StandardCharsets.UTF_8).isEqualTo(PLAN);
  }

  @Test
  void retriedTrialsReadBackWithTheirFirstFailuresScores() {
    Plan plan =
        PlanFile.parse(PLAN.getBytes(StandardCharsets.UTF_8))
            .retrying(Map.of(4L, List.of(1.0, 1e-7), 9L, List.of()))
            .retrying(Map.of(4L, List.of()));

    assertThat(PlanFile.parse(PlanFile.toBytes(plan))).isEqualTo(plan);
    assertThat(plan.retried()).containsEntry(4L, List.of(1.0, 1e-7)).hasSize(2);
  }

  @Test
  void aSavedTrialReadsBackAndOneCutShortIsAbsent() {
    SavedTrial saved = new SavedTrial(-7, 250, true, List.of(0.5, 0.25), new byte[] {1, 2, 3});
    assertThat(SavedTrial.of(saved.toBytes()).orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(saved);
    assertThat(SavedTrial.of(Arrays.copyOf(saved.toBytes(), 20))).isEmpty();
  }
}
