package flamesweep.internal.dashboards.http;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lets in those who show the token: once in the address, and from then on in a cookie. */
final class TokenCheck {
  private final String token;
  private final byte[] form;

  /** {@code form} is the page that asks for the token. */
  TokenCheck(String token, byte[] form) {
    this.token = token;
    this.form = form;
  }

  /** Returns whether the request may go on. If not, it has been answered. */
  boolean admits(Exchange exchange) throws IOException {
    // Browsers share a host's cookies among its ports.
    String cookie = "flamesweep-" + exchange.localPort() + "=";
    boolean isPage = exchange.path().equals("/");
    if (isPage && exchange.query().text("token").filter(this::isRight).isPresent()) {
      String rest =
          Stream.of(exchange.rawQuery().split("&", -1))
              .filter(pair -> !pair.startsWith("token="))
              .collect(Collectors.joining("&"));
      exchange
          .with("Set-Cookie", cookie + token + "; Path=/; HttpOnly; SameSite=Lax")
          .with("Location", rest.isEmpty() ? "/" : "/?" + rest)
          .status(303);
      return false;
    }
    boolean known =
        exchange.header("Cookie").stream()
            .flatMap(cookies -> Stream.of(cookies.split("; *", -1)))
            .anyMatch(pair -> pair.startsWith(cookie) && isRight(pair.substring(cookie.length())));
    if (known || exchange.path().startsWith(WebServer.PUBLIC_PATH)) {
      return true;
    }
    if (!isPage) {
      throw new HttpException(
          401, "This needs the token that flamesweep serve printed. Reload the page to enter it.");
    }
    exchange.send(401, "text/html; charset=utf-8", form);
    return false;
  }

  private boolean isRight(String shown) {
    return MessageDigest.isEqual(
        shown.strip().getBytes(StandardCharsets.UTF_8), token.getBytes(StandardCharsets.UTF_8));
  }
}
