package flamesweep.internal.render;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.render.scene.Light;
import flamesweep.internal.flame.Size;
import static flamesweep.internal.render.Fixtures.PLENTY;
import static flamesweep.internal.render.Fixtures.decibels;
import static flamesweep.internal.render.Fixtures.inStrips;
import static flamesweep.internal.render.Fixtures.layered;
import static flamesweep.internal.render.Fixtures.read;
import static flamesweep.internal.render.Fixtures.renderer;
import static flamesweep.internal.render.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.pixels.Picture;
import flamesweep.internal.render.format.Encoding;
import flamesweep.internal.render.format.Format;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeTest {
  private static final Scene SCENE = layered();
  private static final RenderSettings SETTINGS = settings(SCENE, 420, 4_300_000);

  @TempDir Path folder;

  /** Cancels once the render has come this far. */
  private static final class Stopper implements Watcher {
    final List<String> notes = new ArrayList<>();
    private final double at;
    private volatile boolean reached;
    private volatile long drawn;

    Stopper(double at) {
      this.at = at;
    }

    @Override
    public synchronized void progress(double fraction, long samples) {
      reached = reached || fraction >= at;
      drawn = samples;
    }

    @Override
    public boolean cancelled() {
      return reached;
    }

    @Override
    public void note(String message) {
      notes.add(message);
    }
  }

  private Output output(String name) {
    return new Output(
        folder.resolve(name), Encoding.of(Format.PNG), true, Output.Unfinished.RESUME);
  }

  private void assertFinishes(Renderer renderer, Stopper watcher) {
    assertThat(renderer.write(SCENE, SETTINGS, output("a.png"), watcher)).isTrue();
    renderer(2, PLENTY).write(SCENE, SETTINGS, output("whole.png"), Watcher.NONE);
    assertThat(folder.resolve("a.png")).hasSameBinaryContentAs(folder.resolve("whole.png"));
    assertThat(folder.resolve("a.layer1.png"))
        .hasSameBinaryContentAs(folder.resolve("whole.layer1.png"));
    assertThat(output("a.png").workFolder()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.4", "2, 0.3", "2, 0.75"})
  void aStoppedRenderLeavesAPictureAndGoesOnToTheSameBytes(int strips, double at)
      throws IOException {
    Renderer renderer = inStrips(strips, SCENE, SETTINGS);
    Stopper first = new Stopper(at);
    assertThat(renderer.write(SCENE, SETTINGS, output("a.png"), first)).isFalse();
    Picture soFar = new Picture(SETTINGS.size(), read(folder.resolve("a.png")));
    Stopper second = new Stopper(2);
    assertFinishes(renderer, second);
    assertThat(second.notes).singleElement().asString().startsWith("Resuming");
    assertThat(first.drawn + second.drawn)
        .isEqualTo((long) renderer.plan(SCENE, SETTINGS).samples());
    assertThat(decibels(soFar, new Picture(SETTINGS.size(), read(folder.resolve("a.png")))))
        .isGreaterThan(22);
  }

  @Test
  void damagedProgressIsDrawnAgain() throws IOException {
    Renderer renderer = inStrips(2, SCENE, SETTINGS);
    renderer.write(SCENE, SETTINGS, output("a.png"), new Stopper(0.75));
    for (String name : List.of("bands", "strip")) {
      Path file = output("a.png").workFolder().resolve(name);
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length / 3] ^= 1;
      Files.write(file, bytes);
    }
    Stopper second = new Stopper(2);
    assertFinishes(renderer, second);
    assertThat(second.notes).anyMatch(note -> note.contains("damaged"));
  }

  @Test
  void otherSettingsStartAfreshUnlessMuchWouldBeLost() throws IOException {
    Output output = output("a.png");
    renderer(1, PLENTY).write(SCENE, SETTINGS.withSeed(5), output, new Stopper(0.1));
    Path seconds = output.workFolder().resolve("seconds");
    Files.write(seconds, ByteBuffer.allocate(8).putDouble(3600).array());
    assertThatThrownBy(() -> renderer(1, PLENTY).write(SCENE, SETTINGS, output, Watcher.NONE))
        .hasMessageContaining("60 minutes")
        .hasMessageContaining("--restart");
    Files.write(seconds, ByteBuffer.allocate(8).putDouble(5).array());
    Stopper second = new Stopper(2);
    assertFinishes(renderer(1, PLENTY), second);
    assertThat(second.notes).singleElement().asString().startsWith("Starting afresh");
  }

  @Test
  void anotherLightOrProofIsAnotherRender() throws IOException {
    for (RenderSettings other :
        List.of(
            SETTINGS.withLight(new Light(1, 90, null, null, null, 0)),
            SETTINGS.withProof(new Crop(1, 0, new Size(419, 280))))) {
      renderer(1, PLENTY).write(SCENE, other, output("a.png"), new Stopper(0.1));
      Stopper second = new Stopper(2);
      assertFinishes(renderer(1, PLENTY), second);
      assertThat(second.notes).singleElement().asString().startsWith("Starting afresh");
    }
  }

  @Test
  void aStoppedProofShowsItsOwnPartAndGoesOn() throws IOException {
    Crop crop = new Crop(190, 110, new Size(200, 150));
    RenderSettings proof = SETTINGS.withProof(crop);
    Picture part = Fixtures.cropped(Fixtures.picture(SCENE, SETTINGS), crop);
    Renderer renderer = inStrips(2, SCENE, proof);
    assertThat(renderer.write(SCENE, proof, output("a.png"), new Stopper(0.1))).isFalse();
    assertThat(decibels(part, new Picture(crop.size(), read(folder.resolve("a.png")))))
        .isGreaterThan(22);
    Stopper second = new Stopper(2);
    assertThat(renderer.write(SCENE, proof, output("a.png"), second)).isTrue();
    assertThat(second.notes).singleElement().asString().startsWith("Resuming");
    assertThat(Fixtures.largestDifference(part.rgb(), read(folder.resolve("a.png"))))
        .isLessThan(0.51 / 255);
  }

  @Test
  void anotherHeapDoesNotDropALongRendersOnlyStrip() throws IOException {
    Output output = output("a.png");
    renderer(1, PLENTY).write(SCENE, SETTINGS, output, new Stopper(0.1));
    Files.write(
        output.workFolder().resolve("seconds"), ByteBuffer.allocate(8).putDouble(3600).array());
    assertThatThrownBy(
            () -> inStrips(2, SCENE, SETTINGS).write(SCENE, SETTINGS, output, Watcher.NONE))
        .hasMessageContaining("another heap");
    Stopper second = new Stopper(2);
    assertFinishes(renderer(1, PLENTY), second);
    assertThat(second.notes).singleElement().asString().startsWith("Resuming");
  }

  @Test
  void aDiscardedRenderLeavesTheOldFileAsItWas() throws IOException {
    Path file = Files.writeString(folder.resolve("a.png"), "old");
    assertThat(renderer(1, PLENTY).write(SCENE, SETTINGS, Output.of(file), new Stopper(0.2)))
        .isFalse();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.png");
  }

  @Test
  void twoRendersCannotWriteOneFile() throws IOException {
    try (WorkFolder _ = new WorkFolder(output("a.png"))) {
      assertThatThrownBy(
              () -> renderer(1, PLENTY).write(SCENE, SETTINGS, output("a.png"), Watcher.NONE))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("another render");
    }
  }
}
