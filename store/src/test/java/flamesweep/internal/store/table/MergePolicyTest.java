package flamesweep.internal.store.table;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.store.files.Storage;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergePolicyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 60, 500, 1999})
  void aHundredThousandRowsMakeFewFilesAndFewRewrites(int mostRowsAFlush) {
    Random random = new Random(1);
    Set<MergePolicy.Mergeable> files = new LinkedHashSet<>();
    long rewritten = 0;
    for (int rows = 0; rows < 100_000; ) {
      int added = 1 + random.nextInt(mostRowsAFlush);
      rows += added;
      files.add(file(random, added));
      for (var chosen = MergePolicy.next(files);
          !chosen.isEmpty();
          chosen = MergePolicy.next(files)) {
        int merged = chosen.stream().mapToInt(MergePolicy.Mergeable::rows).sum();
        chosen.forEach(files::remove);
        files.add(file(random, merged));
        rewritten += merged;
      }
    }
    assertThat(files).hasSizeLessThan(80);
    assertThat(rewritten).isLessThanOrEqualTo(400_000);
  }

  private static MergePolicy.Mergeable file(Random random, int rows) {
    return new MergePolicy.Mergeable(
        new Storage.Entry("f" + random.nextLong(), 0, false), rows, List.of());
  }
}
