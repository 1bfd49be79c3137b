package flamesweep.internal.driver.render;

import flamesweep.internal.driver.spark.TaskBackend;
import flamesweep.internal.kernels.Backend;
import flamesweep.internal.kernels.pixels.Histogram;
import flamesweep.internal.kernels.pixels.HistogramFeed;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.render.PackedRows;
import flamesweep.internal.render.Share;
import flamesweep.internal.render.scene.SampledScene;
import flamesweep.internal.render.scene.SceneSource;
import flamesweep.internal.render.scene.Scenes;
import flamesweep.internal.render.scene.Style;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import scala.Tuple2;

/** Draws a share on an executor, and hands its histogram on in packed chunks of rows. */
record PlotTask(SceneSource source, Style style, BackendChoice backend, int chunkRows)
    implements PairFlatMapFunction<Share, Integer, byte[]> {
  static final int BUCKET_BYTES_PER_BIN = 4;

  @Override
  public Iterator<Tuple2<Integer, byte[]>> call(Share share) {
    SampledScene scene = (SampledScene) style.apply(Scenes.open(source));
    Backend chosen = TaskBackend.select(backend).backend();
    int rows = share.strip().rows();
    Histogram histogram = new Histogram(share.strip().width(), rows);
    HistogramFeed feed =
        HistogramFeed.of(histogram, 1, (long) BUCKET_BYTES_PER_BIN * histogram.width() * rows)
            .getFirst();
    chosen.plotTogether(
        holding -> {
          for (int batch = share.firstBatch(); batch < share.untilBatch(); batch++) {
            TaskContext.get().killTaskIfInterrupted();
            share.plot(scene, holding, batch, feed);
          }
        });
    feed.flush();
    return IntStream.iterate(0, row -> row < rows, row -> row + chunkRows)
        .mapToObj(
            row ->
                new Tuple2<>(
                    row / chunkRows,
                    PackedRows.pack(histogram, row, Math.min(chunkRows, rows - row))))
        .iterator();
  }
}
