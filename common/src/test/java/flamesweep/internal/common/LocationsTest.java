package flamesweep.internal.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
  private static final URI LOCAL = Locations.of(Path.of("/data/my specs"));
  private static final URI REMOTE = URI.create("hdfs://localhost:8020/specs");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b.png",
        "what?.png",
        "#1 [draft] {a,b}*.png",
        "100%.png",
        "a%20b.png",
        "12:30.png"
      })
  void everyCharacterOfANameIsTakenAsItIs(String name) {
    assertThat(Locations.resolve(name, LOCAL).getPath()).isEqualTo("/data/my specs/" + name);
    assertThat(Locations.resolve(name, REMOTE).getPath()).isEqualTo("/specs/" + name);
    assertThat(Locations.fileName(Locations.resolve(name, REMOTE))).isEqualTo(name);
  }

  @ParameterizedTest
  @CsvSource({
    "s3a://bucket/a b/, s3a://bucket/a%20b",
    "HDFS:///x/../y, hdfs:///y",
    "hdfs://localhost:8020/a%20b, hdfs://localhost:8020/a%20b",
    "file:/tmp/a, file:///tmp/a",
    "file:///tmp/a b, file:///tmp/a%20b",
    "/tmp/, file:///tmp",
    "../x, file:///data/x"
  })
  void spellingsOfOnePlaceAgree(String typed, URI expected) {
    URI location = Locations.resolve(typed, LOCAL);
    assertThat(location).isEqualTo(expected);
    assertThat(Locations.parse(Locations.show(location))).isEqualTo(expected);
  }

  @Test
  void tildeIsTheHomeFolder() {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    assertThat(Locations.resolve("~/a.png", REMOTE))
        .isEqualTo(Locations.of(Path.of(home, "a.png")));
  }

  @Test
  void aFileUriWithTwoSlashesIsRefused() {
    assertThatThrownBy(() -> Locations.parse("file://tmp/a")).hasMessageContaining("three slashes");
  }

  @Test
  void shellWordsAreQuotedOnlyWhereNeeded() {
    assertThat(Locations.shellWord("runs/a-1")).isEqualTo("runs/a-1");
    assertThat(Locations.shellWord("it's $5")).isEqualTo("'it'\\''s $5'");
  }
}
