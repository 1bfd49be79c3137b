package flamesweep.internal.render;

import flamesweep.internal.render.scene.Crop;
import flamesweep.internal.common.InputException;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** One render to a file, with its previews, its saved progress and its picture so far. */
final class FileRender {
  /** Raise it when saved progress, or the picture that it leads to, changes meaning. */
  private static final int WORK_FORMAT = 1;

  private static final int PREVIEW_SIDE = 1600;
  private static final double FIRST_PAUSE_SECONDS = 3;
  private static final double MAX_PAUSE_SECONDS = 60;

  /** Work goes on for at least this many times as long as the last pause took. */
  private static final double WORK_PER_PAUSE = 15;

  private final Renderer renderer;
  private final Job job;
  private final Output output;
  private final Watcher watcher;
  private final Rendering rendering;
  private final Draft draft;
  private final Planes planes;
  private final boolean resumable;
  private final PictureSink preview;
  private boolean previewIsWhole;

  FileRender(Renderer renderer, Job job, Output output, Watcher watcher) {
    output.checkWritable(job.settings());
    this.renderer = renderer;
    this.job = job;
    this.output = output;
    this.watcher = watcher;
    rendering = renderer.start(job, watcher);
    draft = renderer.draft(job);
    planes = new Planes(job, output);
    resumable = output.unfinished() != Output.Unfinished.DISCARD;
    preview = new PictureSink(job.size(), resumable ? PREVIEW_SIDE : 1);
  }

  boolean run() {
    try (WorkFolder folder = new WorkFolder(output)) {
      folder.claim(identity(), output, watcher);
      if (!resumable) {
        folder.discard();
      }
      try (Spool spool = folder.bands()) {
        resume(folder, spool);
        try {
          work(folder, spool);
        } catch (InputException refusal) {
          if (rendering.fraction() == 0 && !Files.exists(output.replaced())) {
            folder.discard();
          }
          throw refusal;
        }
        if (rendering.finished()) {
          Files.deleteIfExists(folder.stripFile());
          planes.publish(folder, spool, spool);
          Files.deleteIfExists(output.replaced());
          folder.discard();
        } else if (resumable) {
          leavePictureSoFar(folder, spool);
        }
      }
      return rendering.finished();
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(e.getCause());
    }
  }

  private String identity() {
    Crop proof = job.settings().proof();
    return String.join(
        "\n",
        "format " + WORK_FORMAT + (proof == null ? "" : ", proof " + proof),
        renderer.backendName(),
        output.encoding().toString(),
        "layer files " + output.layerFiles(),
        new Recipe(
                job.scene().source(),
                job.settings(),
                output.encoding().depth(),
                output.encoding().dpi())
            .toJson());
  }

  private void resume(WorkFolder folder, Spool spool) throws IOException {
    int missing =
        (int)
            IntStream.range(0, job.bands()).takeWhile(band -> planes.hasBand(spool, band)).count();
    rendering.resume(missing, null);
    if (Files.exists(folder.stripFile())) {
      Strip saved = StripFile.read(folder.stripFile(), job, renderer.plan(job)).orElse(null);
      if (saved == null) {
        if (missing == 0 && StripFile.isWhole(folder.stripFile())) {
          folder.refuseToLoseMuch(output, "that was cut for another heap or number of threads");
        }
        watcher.note(
            "The strip that was in hand is damaged, or was cut for another amount of memory, and is drawn again.");
      } else if (saved.firstBand <= missing
          && missing < saved.untilBand()
          && planes.hasLayersOf(spool, saved)) {
        rendering.resume(saved.firstBand, saved);
      }
    }
    if (rendering.fraction() > 0) {
      watcher.note(
          String.format(
              Locale.ROOT, "Resuming an unfinished render at %.0f%%.", 100 * rendering.fraction()));
    }
    watcher.progress(rendering.fraction(), 0);
  }

  private void work(WorkFolder folder, Spool spool) throws IOException {
    int resumedAt = rendering.nextBand();
    BandSink sink = planes.sink(spool, preview);
    double interval = resumable ? FIRST_PAUSE_SECONDS : Double.MAX_VALUE;
    double lastPause = now();
    while (!rendering.finished() && !watcher.cancelled()) {
      rendering.advance(interval - (now() - lastPause), sink);
      // A round ends a little early or late. One more for the remainder would be all overhead.
      if (now() - lastPause > 0.75 * interval && !rendering.finished() && !watcher.cancelled()) {
        double start = now();
        save(folder, spool);
        writePreview(folder, resumedAt);
        lastPause = now();
        interval =
            Math.max(
                Math.min(2 * interval, MAX_PAUSE_SECONDS), WORK_PER_PAUSE * (lastPause - start));
      }
    }
  }

  private void save(WorkFolder folder, Spool spool) throws IOException {
    spool.sync();
    folder.save(rendering.strip());
  }

  private void writePreview(WorkFolder folder, int resumedAt) throws IOException {
    if (!previewIsWhole) {
      rendering.sketch(0, resumedAt, draft, preview);
      rendering.sketchRest(draft, preview);
      previewIsWhole = true;
    }
    rendering.sketchStrip(draft, preview);
    folder.publish(
        output.preview(),
        out -> ImageIO.write(preview.image(), "png", new MemoryCacheImageOutputStream(out)));
  }

  private void leavePictureSoFar(WorkFolder folder, Spool spool) throws IOException {
    save(folder, spool);
    try (Spool sketch = folder.sketch()) {
      BandSink sink = planes.sink(sketch, _ -> {});
      rendering.sketchStrip(draft, sink);
      rendering.sketchRest(draft, sink);
      // A draft must not cost the user a finished picture.
      if (Files.exists(output.file()) && !Files.exists(output.replaced())) {
        folder.publish(output.replaced(), out -> Files.copy(output.file(), out));
      }
      planes.publish(folder, spool, sketch);
    }
    folder.dropSketch();
  }

  private InputException failure(@Nullable IOException cause) {
    String reason =
        cause instanceof FileSystemException
            ? String.valueOf(cause)
            : cause == null ? "" : cause.getMessage();
    return output.cannotWrite(
        reason + ". Mend that and " + (resumable ? "repeat the command to go on." : "try again."));
  }

  private static double now() {
    return System.nanoTime() / 1e9;
  }
}
