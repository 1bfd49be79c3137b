package flamesweep.internal.dashboards.renders;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import flamesweep.internal.render.Output;
import flamesweep.internal.render.Renderer;
import flamesweep.internal.render.scene.RenderSettings;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Watcher;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.logging.log4j.LogManager;

/**
 * The process that renders one {@link JobFolder}. It prints its progress and any error for {@link
 * RenderProcess} to read. It may be killed at any moment, and then resumes from its saved progress.
 */
public final class RenderMain implements Watcher {
  static final String PROGRESS = "progress ";
  static final String ERROR = "error ";

  private static final double PROGRESS_STEP = 0.001;

  private double printed = -1;

  private RenderMain() {}

  /** Takes the job's folder and a {@link BackendChoice}. */
  public static void main(String[] args) {
    Thread.ofPlatform().daemon().start(RenderMain::haltWithServer);
    try {
      new RenderMain().render(new JobFolder(Path.of(args[0])), BackendChoice.valueOf(args[1]));
      System.exit(0);
    } catch (InputException e) {
      System.out.println(ERROR + String.valueOf(e.getMessage()).replace('\n', ' '));
    } catch (OutOfMemoryError e) {
      System.out.println(ERROR + tooLittleMemory());
    } catch (RuntimeException e) {
      LogManager.getLogger(RenderMain.class).error("Cannot render {}", args[0], e);
      System.out.println(ERROR + e);
    }
    System.exit(1);
  }

  /** Standard input ends when the server does, even if that is killed. */
  private static void haltWithServer() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // A broken pipe says the same as a closed one.
    }
    Runtime.getRuntime().halt(1);
  }

  private void render(JobFolder folder, BackendChoice backend) {
    JobFolder.Entry entry = folder.read();
    Scene scene = Scenes.open(entry.recipe().source());
    RenderSettings settings = entry.recipe().settings();
    Renderer renderer =
        new Renderer(
            Backends.select(backend, null).backend(),
            Runtime.getRuntime().availableProcessors(),
            Renderer.mostOfTheHeap());
    try {
      renderer.plan(scene, settings);
    } catch (InputException e) {
      // Its own advice is for the command line.
      throw new InputException(tooLittleMemory(), e);
    }
    try {
      renderer.write(scene, settings, folder.output(entry, Output.Unfinished.RESUME), this);
    } catch (InputException e) {
      if (hasStarted()) {
        throw e;
      }
      // Progress saved under another backend or heap cannot be used. Any other fault comes again.
      renderer.write(scene, settings, folder.output(entry, Output.Unfinished.RESTART), this);
    }
  }

  private static String tooLittleMemory() {
    return "This picture needs more than the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory that a render gets on this machine. Choose a shorter side.";
  }

  private synchronized boolean hasStarted() {
    return printed >= 0;
  }

  @Override
  public synchronized void progress(double fraction, long samples) {
    if (Math.abs(fraction - printed) >= PROGRESS_STEP) {
      printed = fraction;
      System.out.println(PROGRESS + fraction);
    }
  }
}
