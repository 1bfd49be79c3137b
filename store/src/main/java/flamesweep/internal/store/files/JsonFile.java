package flamesweep.internal.store.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object, as a map: every JSON file of the store and the driver is one. It is read with
 * Jackson's streaming parser alone, because starting an ObjectMapper would be a large part of the
 * time that {@code top} takes.
 *
 * @param fields each a String, Long, Double, Boolean, JsonFile or a list of these; a null is left
 *     out
 */
public record JsonFile(Map<String, Object> fields) {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .rootValueSeparator(",\n")
          .build();

  /** The text is not JSON, or lacks a field. */
  public static final class MalformedException extends RuntimeException {
    MalformedException(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }

  public JsonFile() {
    this(new LinkedHashMap<>());
  }

  public static JsonFile parse(byte[] bytes) {
    try (JsonParser parser = JSON.createParser(bytes)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new MalformedException("it is not a JSON object", null);
      }
      return readObject(parser);
    } catch (IOException e) {
      throw new MalformedException("it is not whole JSON", e);
    }
  }

  private static JsonFile readObject(JsonParser parser) throws IOException {
    JsonFile object = new JsonFile();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      object.with(name, readValue(parser));
    }
    return object;
  }

  private static @Nullable Object readValue(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readList(parser);
      case VALUE_STRING -> parser.getText();
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }

  private static List<Object> readList(JsonParser parser) throws IOException {
    List<Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Optional.ofNullable(readValue(parser)).ifPresent(items::add);
    }
    return items;
  }

  /** Sets a field, unless the value is null, and returns this object. */
  public JsonFile with(String name, @Nullable Object value) {
    if (value != null) {
      fields.put(name, value);
    }
    return this;
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public String text(String name) {
    return get(name, String.class);
  }

  public long whole(String name) {
    return get(name, Long.class);
  }

  public double real(String name) {
    return get(name, Number.class).doubleValue();
  }

  public boolean flag(String name) {
    return has(name) && get(name, Boolean.class);
  }

  public JsonFile object(String name) {
    return get(name, JsonFile.class);
  }

  public <T> List<T> list(String name, Class<T> type) {
    List<?> items = get(name, List.class);
    return items.stream().map(item -> cast(name, item, type)).toList();
  }

  private <T> T get(String name, Class<T> type) {
    return cast(name, fields.get(name), type);
  }

  private static <T> T cast(String name, @Nullable Object value, Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw new MalformedException("its '" + name + "' is missing or of the wrong type", null);
    }
    return type.cast(value);
  }

  /** Indented, for people to read. */
  public byte[] toBytes() {
    return encode(JsonGenerator::useDefaultPrettyPrinter, "\n");
  }

  public byte[] toCompactBytes() {
    return encode(UnaryOperator.identity(), "");
  }

  private byte[] encode(UnaryOperator<JsonGenerator> layout, String ending) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = layout.apply(JSON.createGenerator(bytes))) {
      write(this, out);
      out.writeRaw(ending);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** An array of objects, one a line, whose nulls are written. Leaves {@code to} open. */
  public static void writeArray(Stream<Map<String, @Nullable Object>> objects, Writer to)
      throws IOException {
    Iterator<Map<String, @Nullable Object>> rest = objects.iterator();
    String lineBreak = rest.hasNext() ? "\n" : "";
    to.write("[" + lineBreak);
    try (JsonGenerator out = JSON.createGenerator(to)) {
      while (rest.hasNext()) {
        write(rest.next(), out);
      }
    }
    to.write(lineBreak + "]\n");
    to.flush();
  }

  private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
    switch (value) {
      case JsonFile object -> write(object.fields, out);
      case Map<?, ?> map -> {
        out.writeStartObject();
        for (Map.Entry<?, ?> field : map.entrySet()) {
          out.writeFieldName(String.valueOf(field.getKey()));
          write(field.getValue(), out);
        }
        out.writeEndObject();
      }
      case List<?> items -> {
        out.writeStartArray();
        for (Object item : items) {
          write(item, out);
        }
        out.writeEndArray();
      }
      case null, default -> out.writeObject(value);
    }
  }
}
