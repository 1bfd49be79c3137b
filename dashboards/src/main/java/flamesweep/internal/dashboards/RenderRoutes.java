package flamesweep.internal.dashboards;

import flamesweep.internal.dashboards.drawing.Images;
import flamesweep.internal.dashboards.drawing.Previews;
import flamesweep.internal.dashboards.drawing.RenderRequests;
import flamesweep.internal.dashboards.http.Exchange;
import flamesweep.internal.dashboards.http.HttpException;
import flamesweep.internal.dashboards.http.Query;
import flamesweep.internal.dashboards.http.Routes;
import flamesweep.internal.dashboards.renders.RenderJob;
import flamesweep.internal.dashboards.renders.RenderQueue;
import flamesweep.internal.dashboards.results.LiveSweep;
import flamesweep.internal.dashboards.trial.TrialFiles;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.render.scene.Scene;
import flamesweep.internal.render.scene.Scenes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The routes that request, follow and fetch renders. */
final class RenderRoutes implements AutoCloseable {
  private static final String RENDERS = "/api/renders";
  private static final String RENDER = RENDERS + "/" + Routes.NUMBER;

  private final LiveSweep sweep;
  private final Previews previews;
  private final BackendChoice backend;
  private @Nullable RenderQueue queue;
  private @Nullable String queueIdentity;
  private boolean closed;

  RenderRoutes(LiveSweep sweep, Previews previews, BackendChoice backend) {
    this.sweep = sweep;
    this.previews = previews;
    this.backend = backend;
  }

  void addTo(Routes routes) {
    routes.get(RENDERS, exchange -> exchange.json(queue().list()));
    routes.add("POST", RENDERS, this::submit);
    routes.get(RENDERS + "/folder", exchange -> exchange.json(queue().folder()));
    routes.get(RENDER + "/file", this::download);
    routes.get(RENDER + "/thumbnail", this::thumbnail);
    routes.add("POST", RENDER + "/cancel", action(RenderQueue::cancel));
    routes.add("POST", RENDER + "/retry", action(RenderQueue::retry));
    routes.add("DELETE", RENDER, action(RenderQueue::remove));
  }

  /** The renders of the sweep that the folder holds now. */
  synchronized RenderQueue queue() {
    if (closed) {
      throw new HttpException(503, "The server is stopping.");
    }
    String identity = sweep.identity();
    if (queue == null || !identity.equals(queueIdentity)) {
      if (queue != null) {
        queue.close();
      }
      queue = new RenderQueue(sweep.folder().location(), backend);
      queueIdentity = identity;
    }
    return queue;
  }

  private Routes.Handler action(ObjLongConsumer<RenderQueue> action) {
    return exchange -> {
      action.accept(queue(), exchange.number(0));
      exchange.status(204);
    };
  }

  private void submit(Exchange exchange) throws IOException {
    Query request = exchange.body();
    long trial = sweep.snapshot().row(request.whole("trial", 0, Long.MAX_VALUE)).id();
    TrialFiles files = new TrialFiles(sweep.folder(), trial);
    Scene scene = files.scene();
    exchange.json(
        queue()
            .submit(
                trial,
                files.stem(),
                scene,
                RenderRequests.file(scene, request),
                RenderRequests.extension(request))
            .describe());
  }

  private void download(Exchange exchange) throws IOException {
    RenderJob job = queue().find(exchange.number(0));
    Path file = job.result().orElseThrow(() -> new HttpException(409, "This render is not done."));
    String name = job.describe().file();
    exchange.saveAs(name).sendFile(name.endsWith(".png") ? "image/png" : Images.JPEG, file);
  }

  private void thumbnail(Exchange exchange) throws IOException {
    RenderJob job = queue().find(exchange.number(0));
    exchange.sendVersioned(
        job.describe().created(),
        Images.JPEG,
        () -> previews.thumbnail(Scenes.open(job.recipe().source()), job.recipe().settings()));
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (queue != null) {
      queue.close();
    }
  }
}
