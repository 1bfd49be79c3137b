package flamesweep.internal.dashboards.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** One request and its answer. */
public final class Exchange {
  private static final int MAX_BODY_BYTES = 256 << 10;

  /** An answer's body, made on demand. */
  public interface Content {
    byte[] make() throws IOException;
  }

  private final HttpExchange http;
  private List<String> captured = List.of();

  Exchange(HttpExchange http) {
    this.http = http;
  }

  public String method() {
    return http.getRequestMethod();
  }

  /** Not decoded: no route needs an escape. */
  String path() {
    return Objects.requireNonNullElse(http.getRequestURI().getRawPath(), "");
  }

  String rawQuery() {
    return Objects.requireNonNullElse(http.getRequestURI().getRawQuery(), "");
  }

  int localPort() {
    return http.getLocalAddress().getPort();
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(http.getRequestHeaders().getFirst(name));
  }

  void capture(List<String> parts) {
    captured = parts;
  }

  boolean isAnswered() {
    return http.getResponseCode() != -1;
  }

  /** What the route's group of this number, counted from 0, matched. */
  public String part(int index) {
    return captured.get(index);
  }

  public long number(int index) {
    return Long.parseLong(part(index));
  }

  public Query query() {
    return Query.parse(rawQuery());
  }

  public Query body() throws IOException {
    byte[] body = http.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw new HttpException(413, "The request is longer than " + MAX_BODY_BYTES + " bytes.");
    }
    return Json.fields(body);
  }

  public Exchange with(String header, String value) {
    http.getResponseHeaders().set(header, value);
    return this;
  }

  /** Has the browser save the answer. The name must hold no quote or backslash. */
  public Exchange saveAs(String fileName) {
    String ascii =
        Normalizer.normalize(fileName, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "_");
    String encoded = "; filename*=UTF-8''" + URLEncoder.encode(fileName, StandardCharsets.UTF_8);
    return with(
        "Content-Disposition",
        "attachment; filename=\"" + ascii + "\"" + (ascii.equals(fileName) ? "" : encoded));
  }

  public void json(Object value) throws IOException {
    send("application/json", Json.write(value).getBytes(StandardCharsets.UTF_8));
  }

  public void send(String type, byte[] bytes) throws IOException {
    send(200, type, bytes);
  }

  /** Makes the answer only if the browser does not hold this version already. */
  public void sendVersioned(String version, String type, Content content) throws IOException {
    String tag = '"' + version + '"';
    if (header("If-None-Match").filter(tag::equals).isPresent()) {
      with("ETag", tag).status(304);
    } else {
      byte[] bytes = content.make();
      with("ETag", tag).send(type, bytes);
    }
  }

  public void sendFile(String type, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      with("Content-Type", type).http.sendResponseHeaders(200, Files.size(file));
      in.transferTo(http.getResponseBody());
    }
  }

  /** Starts an answer whose length is not known yet. */
  public OutputStream stream(String type) throws IOException {
    with("Content-Type", type).http.sendResponseHeaders(200, 0);
    return http.getResponseBody();
  }

  /** An answer with no body. */
  public void status(int status) throws IOException {
    http.sendResponseHeaders(status, -1);
  }

  void send(int status, String type, byte[] bytes) throws IOException {
    if (method().equals("HEAD")) {
      status(status);
      return;
    }
    with("Content-Type", type).http.sendResponseHeaders(status, bytes.length);
    http.getResponseBody().write(bytes);
  }
}
