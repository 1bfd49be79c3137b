package flamesweep.internal.formulas;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the sources that follow from the formulas. The build runs it. */
public final class GenerateSources {
  private static final String INTERNAL = "flamesweep.internal.";

  private GenerateSources() {}

  /** Takes the module, {@code flame} or {@code kernels}, and the folder to write in. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[1]);
    List<Formula> formulas = Formulas.all();
    if (arguments[0].equals("flame")) {
      write(folder, "flame", "Variation", variationEnum(formulas));
    } else {
      writeKernels(folder, formulas);
    }
  }

  private static void writeKernels(Path folder, List<Formula> formulas) throws IOException {
    write(
        folder,
        "kernels.math",
        "ScalarVariations",
        "public final class ScalarVariations {\n" + ScalarCode.FLOAT.members(formulas) + "}\n");
    write(
        folder,
        "kernels.math",
        "PortableVariations",
        "public final class PortableVariations {\n"
            + ScalarCode.PORTABLE.members(formulas)
            + "}\n");
    write(
        folder,
        "kernels.reference",
        "ReferenceVariations",
        "import "
            + INTERNAL
            + "kernels.math.*;\nfinal class ReferenceVariations {\n"
            + ScalarCode.DOUBLE.members(formulas)
            + "}\n");
    write(
        folder,
        "kernels.cpu",
        "VectorVariations",
        "import "
            + INTERNAL
            + "kernels.math.*;\nimport jdk.incubator.vector.*;\nfinal class VectorVariations {\n"
            + VectorCode.members(formulas)
            + "}\n");
  }

  /** A method that calls the one of the variation whose ordinal it is given. */
  static String dispatch(String name, String parameters, List<Formula> formulas) {
    StringBuilder code =
        new StringBuilder(
            "public static void "
                + name
                + "(int variation, "
                + parameters
                + ") {\n  switch (variation) {\n");
    for (int i = 0; i < formulas.size(); i++) {
      code.append(
          "    case "
              + i
              + " -> "
              + name
              + "_"
              + formulas.get(i).name()
              + "("
              + names(parameters)
              + ");\n");
    }
    return code.append("    default -> {}\n  }\n}\n").toString();
  }

  /** The arguments that pass these parameters on. */
  static String names(String parameters) {
    return parameters.replaceAll("(float|double|int)(\\[])? ", "");
  }

  private static String variationEnum(List<Formula> formulas) {
    return """
        import java.util.*;
        /** The maps that a generator sums. Ordinals are never stored. */
        public enum Variation {
        %s;
          private final List<String> parameters;
          private final List<Double> defaults;
          private final List<Double> starts;
          Variation(List<String> parameters, List<Double> defaults, List<Double> starts) {
            this.parameters = parameters;
            this.defaults = defaults;
            this.starts = starts;
          }
          /** As flame files and specs spell it. */
          public String flameName() { return name().toLowerCase(Locale.ROOT); }
          public List<String> parameters() { return parameters; }
          /** The parameters' values where a file gives none. */
          public List<Double> defaults() { return defaults; }
          /** The parameters' values from which training starts. */
          public List<Double> starts() { return starts; }
          public static List<String> names() {
            return Arrays.stream(values()).map(Variation::flameName).toList();
          }
          /** In any letter case. */
          public static Optional<Variation> named(String name) {
            return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
          }
        }
        """
        .formatted(
            formulas.stream().map(GenerateSources::constant).collect(Collectors.joining(",\n")));
  }

  private static String constant(Formula formula) {
    return "  "
        + formula.name().toUpperCase(Locale.ROOT)
        + "("
        + listOf(formula, parameter -> '"' + parameter.name() + '"')
        + ", "
        + listOf(formula, parameter -> Double.toString(parameter.absent()))
        + ", "
        + listOf(formula, parameter -> Double.toString(parameter.start()))
        + ")";
  }

  private static String listOf(Formula formula, Function<Formula.Parameter, String> part) {
    return formula.parameters().stream()
        .map(part)
        .collect(Collectors.joining(", ", "List.of(", ")"));
  }

  private static void write(Path folder, String subpackage, String name, String body)
      throws IOException {
    String javaPackage = INTERNAL + subpackage;
    Path file = folder.resolve(javaPackage.replace('.', '/')).resolve(name + ".java");
    String text = "// Generated from kernels/formulas.\npackage " + javaPackage + ";\n" + body;
    // A file that is written again, even unchanged, makes Maven recompile every module.
    if (!Files.exists(file) || !Files.readString(file).equals(text)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }
}
