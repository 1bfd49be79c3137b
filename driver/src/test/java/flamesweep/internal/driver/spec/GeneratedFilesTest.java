package flamesweep.internal.driver.spec;

import static org.assertj.core.api.Assertions.assertThat;

import flamesweep.internal.common.Numbers;
import flamesweep.internal.worker.Models;
import flamesweep.internal.worker.settings.Domain;
import flamesweep.internal.worker.settings.Setting;
import flamesweep.internal.worker.trial.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What follows from the declarations is checked in. {@code bin/regenerate} writes it anew. */
class GeneratedFilesTest {
  private static final Path ROOT = Path.of(System.getProperty("flamesweep.root"));
  private static final String MARKER =
      "<!-- bin/regenerate writes the rest of this page from the declarations. -->\n";

  @Test
  void theSchemaIsCurrent() throws IOException {
    assertCurrent(ROOT.resolve("sweeps/spec.schema.json"), SpecSchema.json());
  }

  @Test
  void theReferencePageIsCurrent() throws IOException {
    Path page = ROOT.resolve("docs/spec.md");
    String text = Files.readString(page);
    assertThat(text).contains(MARKER);
    assertCurrent(page, text.substring(0, text.indexOf(MARKER)) + MARKER + reference());
  }

  private static void assertCurrent(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("flamesweep.regenerate")) {
      Files.writeString(file, expected);
    }
    assertThat(file).as("stale: run bin/regenerate").hasContent(expected);
  }

  private static String reference() {
    StringBuilder page = new StringBuilder(heading("Keys", "key"));
    for (SpecKey key : SpecKey.values()) {
      String path = key.section.isEmpty() ? key.key() : key.section + "." + key.key();
      page.append(row(path, key.domain, key.defaultText, key.description));
    }
    for (Model model : Models.all()) {
      page.append(heading("Parameters of `model: " + model.name() + "`", "parameter"));
      for (Setting setting : model.settings()) {
        String shown =
            switch (setting.defaultValue()) {
              case null -> "";
              case Number number -> Numbers.show(number);
              case Object other -> other.toString();
            };
        page.append(row(setting.name(), setting.domain(), shown, setting.description()));
      }
    }
    return page.toString();
  }

  private static String heading(String title, String firstColumn) {
    return "\n## "
        + title
        + "\n\n| "
        + firstColumn
        + " | takes | default | meaning |\n|---|---|---|---|\n";
  }

  private static String row(String name, Domain domain, String defaultText, String description) {
    return Stream.of("`" + name + "`", Values.describe(domain), defaultText, description)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
