package flamesweep.internal.dashboards.http;

/** A request that gets an error status, and a sentence that the page shows to the user. */
public final class HttpException extends RuntimeException {
  private final int status;

  public HttpException(int status, String message) {
    super(message);
    this.status = status;
  }

  public static HttpException notFound(String message) {
    return new HttpException(404, message);
  }

  public int status() {
    return status;
  }
}
