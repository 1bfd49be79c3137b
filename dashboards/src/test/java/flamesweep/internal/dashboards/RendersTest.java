package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import flamesweep.internal.flame.Size;
import flamesweep.internal.store.SweepFolder;
import flamesweep.internal.store.files.Location;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RendersTest {
  @TempDir Path path;
  private Served served;

  @BeforeEach
  void serve() throws IOException {
    served = new Served(TestSweep.usual(path));
  }

  @AfterEach
  void stop() throws IOException {
    served.close();
  }

  private HttpResponse<String> order(Map<String, Object> changes) throws Exception {
    Map<String, Object> order = new HashMap<>(Map.of("trial", 0, "size", 90, "samples", 1e5));
    order.putAll(changes);
    return served.write("POST", "/api/renders", order);
  }

  private List<String> states() throws Exception {
    return served.json("/api/renders").findValuesAsText("state");
  }

  private BufferedImage picture(String path) throws Exception {
    return ImageIO.read(
        new ByteArrayInputStream(served.get(path, HttpResponse.BodyHandlers.ofByteArray()).body()));
  }

  @Test
  void aFileHasTheSizeAndBackgroundOrdered() throws Exception {
    order(Map.of("background", "#336699"));
    Await.until(() -> assertThat(states()).containsExactly("done"));
    BufferedImage file = picture("/api/renders/1/file");
    assertThat(new Size(file.getWidth(), file.getHeight())).isEqualTo(new Size(90, 60));
    assertThat(file.getRGB(0, 0) & 0xffffff).isEqualTo(0x336699);

    served.write("DELETE", "/api/renders/1", Map.of());
    assertThat(served.get("/api/renders/1/file").statusCode()).isEqualTo(404);
    assertThat(path.resolve("renders")).isEmptyDirectory();
  }

  @Test
  void outliveTheServerWhichResumesTheUnfinished() throws Exception {
    order(Map.of("zoom", 0.5, "background", "#336699"));
    Await.until(() -> assertThat(states()).containsExactly("done"));
    order(Map.of("trial", 1, "samples", 1e10));
    order(Map.of("trial", 2, "size", 3000));
    Await.until(() -> assertThat(states()).containsExactly("done", "running", "waiting"));
    JsonNode first = served.json("/api/renders").get(0);
    served.close();
    assertThat(renderProcesses()).isEmpty();

    served = new Served(SweepFolder.open(Location.of(path)));
    assertThat(served.json("/api/renders").get(0)).isEqualTo(first);
    assertThat(picture("/api/renders/1/file").getRGB(0, 0) & 0xffffff).isEqualTo(0x336699);
    assertThat(picture("/api/renders/1/thumbnail").getRGB(0, 0) & 0xff).isBetween(0x95, 0x9d);

    // A render that the system kills takes neither the server nor the next render with it.
    Await.until(() -> assertThat(states()).containsExactly("done", "running", "waiting"));
    renderProcesses().forEach(ProcessHandle::destroyForcibly);
    Await.until(() -> assertThat(states()).containsExactly("done", "failed", "done"));
    assertThat(ImageIO.read(path.resolve("renders/3/trial-2.png").toFile()).getWidth())
        .isEqualTo(3000);
    served.write("POST", "/api/renders/2/retry", Map.of());
    assertThat(states().get(1)).isIn("waiting", "running");
    assertThat(order(Map.of()).body()).contains("\"id\":4");
  }

  private List<ProcessHandle> renderProcesses() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains(path.toString()))
        .toList();
  }

  @Test
  void areBoundedInSize() throws Exception {
    assertThat(order(Map.of("size", 12_001)).body()).contains("'size' is 12001");
    assertThat(order(Map.of("samples", 1.1e10)).body()).contains("'samples'", "1e10");
    assertThat(order(Map.of("zoom", 1e9)).body()).contains("zoom");
    assertThat(order(Map.of("layer", 3)).body()).contains("from 1 to 2");
    assertThat(order(Map.of("format", "png/../x")).body()).contains("Use png or jpg");
    assertThat(order(Map.of("trial", 16)).body()).contains("left no flame");
    assertThat(served.get("/api/trials/0/preview?size=1601").statusCode()).isEqualTo(400);
    assertThat(states()).isEmpty();
  }

  @Test
  void areBoundedInNumberAndCanBeCancelled() throws Exception {
    for (int i = 0; i < 4; i++) {
      assertThat(order(Map.of("samples", 1e10)).statusCode()).isEqualTo(200);
    }
    assertThat(order(Map.of()).statusCode()).isEqualTo(429);
    assertThat(served.get("/api/renders/1/file").statusCode()).isEqualTo(409);
    for (int id = 4; id >= 1; id--) {
      served.write("POST", "/api/renders/" + id + "/cancel", Map.of());
    }
    order(Map.of());
    Await.until(
        () ->
            assertThat(states())
                .containsExactly("cancelled", "cancelled", "cancelled", "cancelled", "done"));
  }

  @Test
  void aPreviewEndsWithTheFinishedPictureOfItsRegion() throws Exception {
    // Nothing of the flame lies there.
    byte[] frames =
        served
            .get(
                "/api/trials/0/preview?size=60&x=5&background=white",
                HttpResponse.BodyHandlers.ofByteArray())
            .body();
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(frames));
    BufferedImage last = null;
    for (int length = in.readInt(); length >= 0; length = in.readInt()) {
      in.readDouble();
      last = length == 0 ? last : ImageIO.read(new ByteArrayInputStream(in.readNBytes(length)));
    }
    assertThat(last.getRGB(0, 0, 60, 40, null, 0, 60)).containsOnly(0xffffffff);
  }

  @Test
  void aPosterIsDrawnOnceForABrowser() throws Exception {
    HttpResponse<byte[]> first =
        served.get("/api/trials/0/poster", HttpResponse.BodyHandlers.ofByteArray());
    assertThat(ImageIO.read(new ByteArrayInputStream(first.body())).getWidth()).isEqualTo(640);
    assertThat(
            served.raw(
                "GET /api/trials/0/poster",
                "",
                "Host: localhost",
                "If-None-Match: " + first.headers().firstValue("ETag").orElseThrow()))
        .startsWith("HTTP/1.1 304");
  }

  @Test
  void eachLayerIsShownAlone() throws Exception {
    // Only the first is wide enough to reach this corner.
    assertThat(brightness(picture("/api/trials/0/layers/1").getSubimage(15, 145, 20, 15)))
        .isGreaterThan(10);
    assertThat(brightness(picture("/api/trials/0/layers/2").getSubimage(15, 145, 20, 15))).isZero();
    assertThat(served.get("/api/trials/0/layers/3").statusCode()).isEqualTo(404);
  }

  private static double brightness(BufferedImage part) {
    return Arrays.stream(
            part.getRaster().getPixels(0, 0, part.getWidth(), part.getHeight(), (int[]) null))
        .average()
        .orElseThrow();
  }
}
