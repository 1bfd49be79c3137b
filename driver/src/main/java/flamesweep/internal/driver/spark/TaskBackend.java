package flamesweep.internal.driver.spark;

import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import org.apache.spark.TaskContext;
import org.apache.spark.resource.ResourceInformation;

/** Finds the backend for the Spark task on this thread. */
public final class TaskBackend {
  private TaskBackend() {}

  /** On the GPU that Spark gave the task, if it gave one. Works outside a task too. */
  public static Backends.Selection select(BackendChoice choice) {
    TaskContext task = TaskContext.get();
    ResourceInformation gpu = task == null ? null : task.resourcesJMap().get("gpu");
    return Backends.select(
        choice, gpu == null || gpu.addresses().length == 0 ? null : gpu.addresses()[0]);
  }
}
