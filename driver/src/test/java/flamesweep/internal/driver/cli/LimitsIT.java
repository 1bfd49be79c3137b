package flamesweep.internal.driver.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Past a limit of docs/limits.md comes a refusal, within a 512 MB heap and 10 s of processor time.
 */
class LimitsIT {
  private static final String GENERATOR =
      "{\"weight\":1,\"affine\":[0.5,0,0,0,0.5,0],\"variations\":{\"linear\":{\"weight\":1}},\"color\":[1,1,1,1]}";

  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    Files.copy(Launched.ROOT.resolve("sweeps/pictures/logo.png"), folder.resolve("logo.png"));
    Files.write(folder.resolve("vast.png"), claimingSide(40_000));
    sparse("heavy.png", 900_000_000);
    sparse("heavy.json", 2_000_000_000);
    spec("deep", "name: " + "[".repeat(500_000));
    spec(
        "aliases",
        IntStream.range(1, 30)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n")
            .collect(Collectors.joining("", "a0: &a0 x\n", "")));
    spec("grid", "search: {method: grid}\nparameters: {seed: {min: 1, max: 1e12}}");
    spec("model", "parameters: {layers: 1e6, generators: 1e6}");
    spec("large", "parameters: {resolution: 1600, layers: 16}");
    Files.writeString(folder.resolve("flame.json"), flame(1, 2));
    Files.writeString(folder.resolve("layers.json"), flame(10_000, 1));
    Files.writeString(folder.resolve("generators.json"), flame(1, 10_000));
    Files.writeString(folder.resolve("values.json"), "[" + "{},".repeat(10_000_000) + "{}]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run vast.png                                 | limit
      run heavy.png                                | too large for Java
      check heavy.json                             | the limit is 1,048,576
      check deep.yaml                              | limit of 20 levels
      check aliases.yaml                           | limit of 200000 values
      run grid.yaml                                | limit of 1000000
      run model.yaml                               | from 1 to 1024
      run large.yaml                               | FLAMESWEEP_JAVA_OPTS=-Xmx
      render heavy.json -o out.png                 | the limit is 33,554,432
      render values.json -o out.png                | 4000000 values
      render layers.json -o out.png                | the limit is 64
      render generators.json -o out.png            | the limit is 1024
      render flame.json -o out.png --size 1000000  | 65
      """)
  void isRefusedInWords(String command, String message) throws Exception {
    // Processor time, since the wall clock depends on what else the machine does.
    Launched run =
        Launched.bash(folder, "ulimit -t 10; FLAMESWEEP_JAVA_OPTS=-Xmx512m flamesweep " + command);
    assertThat(run.code()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(folder.resolve("runs")).doesNotExist();
    assertThat(folder.resolve("out.png")).doesNotExist();
  }

  private static void spec(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name + ".yaml"), "target: logo.png\n" + text);
  }

  private static String flame(int layers, int generators) {
    String layer =
        "{\"beta\":2,\"exposure\":80,\"white\":400,\"final\":[1,0,0,0,1,0],\"generators\":"
            + Collections.nCopies(generators, GENERATOR)
            + "}";
    return "{\"aspect\":1,\"background\":[0,0,0],\"layers\":"
        + Collections.nCopies(layers, layer)
        + "}";
  }

  private static void sparse(String name, long bytes) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(bytes);
    }
  }

  /** The logo, with another size in its header. */
  private static byte[] claimingSide(int side) throws IOException {
    ByteBuffer png =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("logo.png")))
            .putInt(16, side)
            .putInt(20, side);
    CRC32 header = new CRC32();
    header.update(png.array(), 12, 17);
    return png.putInt(29, (int) header.getValue()).array();
  }
}
