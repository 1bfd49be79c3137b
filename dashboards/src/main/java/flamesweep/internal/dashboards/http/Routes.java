package flamesweep.internal.dashboards.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the handler of a request. A route's path is a regular expression. */
public final class Routes {
  /** A group that matches a number which fits a long. */
  public static final String NUMBER = "(\\d{1,18})";

  /** Answers a request, or throws a {@link HttpException} or an {@code InputException}. */
  public interface Handler {
    void handle(Exchange exchange) throws IOException;
  }

  private record Route(String method, Pattern path, Handler handler) {}

  private final List<Route> routes = new ArrayList<>();
  private final Handler precondition;

  /** {@code precondition} runs before every route's handler, and may throw as a handler does. */
  public Routes(Handler precondition) {
    this.precondition = precondition;
  }

  public void get(String path, Handler handler) {
    add("GET", path, handler);
  }

  public void add(String method, String path, Handler handler) {
    routes.add(new Route(method, Pattern.compile(path), handler));
  }

  void dispatch(Exchange exchange) throws IOException {
    List<String> allowed = new ArrayList<>();
    for (Route route : routes) {
      Matcher match = route.path.matcher(exchange.path());
      if (match.matches()) {
        if (route.method.equals(exchange.method())) {
          exchange.capture(
              IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group).toList());
          precondition.handle(exchange);
          route.handler.handle(exchange);
          return;
        }
        allowed.add(route.method);
      }
    }
    if (allowed.isEmpty()) {
      throw HttpException.notFound("There is nothing at this address.");
    }
    exchange.with("Allow", String.join(", ", allowed));
    throw new HttpException(405, "This address takes " + String.join(" or ", allowed) + ".");
  }
}
