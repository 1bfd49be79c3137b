package flamesweep.internal.driver.cli;

import flamesweep.internal.common.InputException;
import flamesweep.internal.kernels.device.Devices;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.kernels.selection.Backends;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "devices",
    description = {
      "List what can run trials and renders here.",
      "Each OpenCL device runs its self-check. For what cannot be used, it says why and how to mend it."
    },
    footer = {"Example:", "  flamesweep devices"})
final class DevicesCommand implements Runnable {
  /** Which devices Spark is told of. */
  enum Discovery {
    GPUS,
    ALL
  }

  private record Row(String backend, String kind, String memory, String state, String device) {}

  private static final List<TextTable.Field<Row>> FIELDS =
      List.of(
          new TextTable.Field<>("backend", false, Row::backend),
          new TextTable.Field<>("kind", false, Row::kind),
          new TextTable.Field<>("memory", true, Row::memory),
          new TextTable.Field<>("state", false, Row::state),
          new TextTable.Field<>("device", false, Row::device));

  @Spec private CommandSpec command;

  // For bin/find-gpus.
  @Option(names = "--discover", hidden = true)
  private @Nullable Discovery discovery;

  @Override
  public void run() {
    Devices devices = Devices.ofThisJvm();
    PrintWriter out = command.commandLine().getOut();
    if (!devices.all().isEmpty()) {
      command.commandLine().getErr().println("Compiling the kernels and checking each device.");
    }
    if (discovery == null) {
      list(devices, out);
    } else {
      out.println(forSpark(devices, discovery == Discovery.ALL));
    }
    out.flush();
  }

  private static void list(Devices devices, PrintWriter out) {
    List<Row> rows =
        new ArrayList<>(
            List.of(new Row("cpu", "CPU", TextTable.NONE, "ready", Backends.cpu().device())));
    for (Devices.Candidate each : devices.all()) {
      rows.add(
          new Row(
              "tornado",
              each.facts().isGpu() ? "GPU" : "no GPU",
              (each.facts().memory() >> 20) + " MB",
              each.refusal().isEmpty() ? "ready" : "refused",
              each.facts().label() + ", " + each.facts().platform()));
    }
    TextTable.print(FIELDS, rows, out);
    out.println();
    devices.absence().ifPresent(out::println);
    devices.all().forEach(each -> each.refusal().ifPresent(out::println));
    Backends.Selection auto = Backends.select(BackendChoice.AUTO, null);
    out.println(
        "--backend auto takes "
            + auto.backend().name()
            + " on "
            + auto.backend().device()
            + ": "
            + auto.reason());
  }

  private static String forSpark(Devices devices, boolean anyKind) {
    try {
      devices.choose(null, anyKind);
    } catch (InputException e) {
      throw new InputException("There is no GPU for Spark. " + e.getMessage(), e);
    }
    return devices.all().stream()
        .filter(each -> (anyKind || each.facts().isGpu()) && each.refusal().isEmpty())
        .map(each -> "\"" + each.facts().address() + "\"")
        .collect(Collectors.joining(", ", "{\"name\": \"gpu\", \"addresses\": [", "]}"));
  }
}
