package flamesweep.internal.dashboards.http;

import flamesweep.internal.common.Quoted;
import java.net.InetAddress;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Refuses requests for a foreign host name, and those that other sites' pages make. */
final class OriginCheck {
  private static final Pattern HOST = Pattern.compile("(?:\\[([^]]+)]|([^:\\[\\]]+))(?::\\d+)?");

  private final Access access;

  OriginCheck(Access access) {
    this.access = access;
  }

  void check(Exchange exchange) {
    String host = exchange.header("Host").orElse("").toLowerCase(Locale.ROOT);
    if (!isOurs(host)) {
      throw new HttpException(
          403,
          "This server does not answer to "
              + Quoted.of(host)
              + ". If that name is yours, start it with --allow-host.");
    }
    boolean reads = exchange.method().equals("GET");
    boolean foreign =
        exchange
                .header("Sec-Fetch-Site")
                .filter(site -> !site.equals("same-origin") && !site.equals("none"))
                .isPresent()
            || exchange
                .header("Origin")
                .filter(
                    origin -> !origin.equals("http://" + host) && !origin.equals("https://" + host))
                .isPresent();
    // A link on another site may open the page, and no more.
    if (foreign && !(reads && exchange.path().equals("/"))) {
      throw new HttpException(403, "Requests from other sites are refused.");
    }
    // No form can send this type, and no other site's script may without asking first.
    if (!reads
        && exchange
            .header("Content-Type")
            .filter(type -> type.startsWith("application/json"))
            .isEmpty()) {
      throw new HttpException(415, "A write must have the Content-Type application/json.");
    }
  }

  /** Another site can point its own name at this machine, but it cannot pose as an address. */
  private boolean isOurs(String host) {
    Matcher parts = HOST.matcher(host);
    if (!parts.matches()) {
      return false;
    }
    String name = Objects.requireNonNullElse(parts.group(1), parts.group(2));
    if (name.equals("localhost") || access.names().contains(name)) {
      return true;
    }
    try {
      return InetAddress.ofLiteral(name).isLoopbackAddress() || access.token() != null;
    } catch (IllegalArgumentException notAnAddress) {
      return false;
    }
  }
}
