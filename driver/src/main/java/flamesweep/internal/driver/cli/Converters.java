package flamesweep.internal.driver.cli;

import flamesweep.internal.common.Durations;
import flamesweep.internal.common.InputException;
import flamesweep.internal.common.Locations;
import flamesweep.internal.common.Numbers;
import flamesweep.internal.common.Quoted;
import flamesweep.internal.flame.Rgba;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads every command's option values, by the type of the option's field. */
final class Converters {
  private Converters() {}

  static void registerOn(CommandLine line) {
    register(line, long.class, Numbers::whole);
    register(line, Long.class, Numbers::whole);
    register(line, int.class, Converters::smallWhole);
    register(line, Integer.class, Converters::smallWhole);
    register(line, double.class, Numbers::real);
    register(line, Double.class, Numbers::real);
    register(line, Duration.class, Durations::parse);
    register(line, URI.class, Locations::parse);
    register(line, Path.class, Locations::localPath);
    register(line, Rgba.class, Rgba::parse);
    register(line, SizeOption.class, SizeOption::parse);
    register(line, QualityOption.class, QualityOption::parse);
  }

  static int smallWhole(String text) {
    long value = Numbers.whole(text);
    if (value != (int) value) {
      throw new InputException(Quoted.of(text) + " is too large.");
    }
    return (int) value;
  }

  private static <T> void register(CommandLine line, Class<T> type, Function<String, T> reader) {
    line.registerConverter(
        type,
        text -> {
          try {
            return reader.apply(text);
          } catch (InputException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
