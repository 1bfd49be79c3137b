package flamesweep.internal.dashboards.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import flamesweep.internal.common.InputException;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.jspecify.annotations.Nullable;

/** The JDK's own server, which starts at once and shares no jar with Spark. */
public final class WebServer implements AutoCloseable {
  /** The page's own scripts and styles lie here. They tell nothing of a sweep, so need no token. */
  public static final String PUBLIC_PATH = "/page/";

  public static final String OUT_OF_MEMORY =
      "The server has run out of memory. Start it with more: FLAMESWEEP_JAVA_OPTS=-Xmx2g flamesweep serve DIR";

  private static final Logger LOG = LogManager.getLogger(WebServer.class);

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
              + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
          "X-Content-Type-Options",
          "nosniff",
          "Cross-Origin-Resource-Policy",
          "same-origin",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "private, no-cache");

  private final Access access;
  private final Routes routes;
  private final OriginCheck originCheck;
  private final @Nullable TokenCheck tokenCheck;
  private final HttpServer server;

  /**
   * Platform threads: a request that draws would keep a virtual thread's carrier from all others.
   */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().daemon().name("http-", 1).factory());

  /**
   * Starts listening.
   *
   * @param tokenForm the page that asks for the token
   * @throws InputException if the address cannot be had
   */
  public WebServer(Access access, Routes routes, byte[] tokenForm) throws IOException {
    this.access = access;
    this.routes = routes;
    originCheck = new OriginCheck(access);
    tokenCheck = access.token() == null ? null : new TokenCheck(access.token(), tokenForm);
    // Otherwise each answer's body waits 40 ms for its headers to be acknowledged.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("jdk.httpserver.maxConnections", "256");
    System.setProperty("sun.net.httpserver.maxReqTime", "60");
    server = bind(access.address());
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
  }

  private static HttpServer bind(InetSocketAddress address) throws IOException {
    try {
      return HttpServer.create(address, 0);
    } catch (BindException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).contains("in use")
              ? "Port "
                  + address.getPort()
                  + " is in use. Stop what is using it, or choose another with --port (0 takes any free one)."
              : "Cannot listen on port "
                  + address.getPort()
                  + " of "
                  + address.getHostString()
                  + ": "
                  + e.getMessage()
                  + ". Choose another --port or --host.",
          e);
    }
  }

  /** What to open in a browser, token included. */
  public URI url() {
    InetAddress address = access.address().getAddress();
    String host =
        address.isAnyLocalAddress()
            ? "localhost"
            : address instanceof Inet6Address
                ? "[" + address.getHostAddress() + "]"
                : address.getHostAddress();
    return URI.create(
        "http://"
            + host
            + ":"
            + server.getAddress().getPort()
            + "/"
            + (access.token() == null ? "" : "?token=" + access.token()));
  }

  private void answer(HttpExchange http) throws IOException {
    Exchange exchange = new Exchange(http);
    HEADERS.forEach(exchange::with);
    try {
      originCheck.check(exchange);
      if (tokenCheck == null || tokenCheck.admits(exchange)) {
        routes.dispatch(exchange);
      }
    } catch (HttpException e) {
      sendError(exchange, e.status(), e.getMessage());
    } catch (InputException e) {
      sendError(exchange, 400, e.getMessage());
    } catch (StoreException e) {
      sendError(exchange, 500, e.getMessage());
    } catch (OutOfMemoryError e) {
      sendError(exchange, 500, OUT_OF_MEMORY);
    } catch (RuntimeException e) {
      LOG.error("Cannot answer {} {}", exchange.method(), exchange.path(), e);
      sendError(exchange, 500, "The server failed: " + e + ". Its log has the details.");
    }
    http.close();
  }

  private static void sendError(Exchange exchange, int status, @Nullable String message)
      throws IOException {
    if (exchange.isAnswered()) {
      // This drops the connection, so that half an answer is not taken for a whole one.
      throw new IOException(message);
    }
    exchange.send(
        status,
        "text/plain; charset=utf-8",
        String.valueOf(message).getBytes(StandardCharsets.UTF_8));
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
