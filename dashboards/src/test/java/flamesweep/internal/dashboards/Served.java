package flamesweep.internal.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import flamesweep.internal.dashboards.http.Access;
import flamesweep.internal.dashboards.http.Json;
import flamesweep.internal.dashboards.results.SweptParameters;
import flamesweep.internal.kernels.selection.BackendChoice;
import flamesweep.internal.store.SweepFolder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** A dashboard on loopback, and a client of it. */
final class Served implements AutoCloseable {
  private final Dashboard dashboard;
  private final URI url;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  Served(SweepFolder folder) throws IOException {
    this(folder, Access.local());
  }

  Served(SweepFolder folder, Access access) throws IOException {
    dashboard = new Dashboard(folder, SweptParameters.UNKNOWN, access, BackendChoice.CPU);
    url = dashboard.url();
  }

  /** A new server of this folder on the port of this one, which must be closed. */
  Served successor(SweepFolder folder) throws IOException {
    return new Served(folder, Access.of("127.0.0.1", url.getPort(), List.of()));
  }

  URI url() {
    return url;
  }

  String url(String path) {
    return "http://" + url().getAuthority() + path;
  }

  HttpResponse<String> get(String path) throws Exception {
    return get(path, HttpResponse.BodyHandlers.ofString());
  }

  <T> HttpResponse<T> get(String path, HttpResponse.BodyHandler<T> reader) throws Exception {
    return client.send(HttpRequest.newBuilder(URI.create(url(path))).build(), reader);
  }

  JsonNode json(String path) throws Exception {
    HttpResponse<String> answer = get(path);
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }

  HttpResponse<String> write(String method, String path, Map<String, Object> body)
      throws Exception {
    return client.send(
        HttpRequest.newBuilder(URI.create(url(path)))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)))
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Sends what no well-behaved client would, and returns the whole answer. */
  String raw(String request, String body, String... headers) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), url().getPort())) {
      String text =
          request
              + " HTTP/1.1\r\n"
              + String.join("\r\n", headers)
              + "\r\nConnection: close\r\nContent-Length: "
              + body.length()
              + "\r\n\r\n"
              + body;
      socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Override
  public void close() throws IOException {
    client.shutdownNow();
    dashboard.close();
  }
}
