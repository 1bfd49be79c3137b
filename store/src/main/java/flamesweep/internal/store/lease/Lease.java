package flamesweep.internal.store.lease;

import flamesweep.internal.common.InputException;
import flamesweep.internal.store.files.Storage;
import flamesweep.internal.store.files.StoreException;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The right to write a folder. Lease files are numbered and the highest counts, so taking over is
 * one exclusive create, which only one contender wins. No two machines' clocks are compared: a
 * holder elsewhere is dead once its file has stayed the same for {@link #TIMEOUT}.
 */
public final class Lease implements AutoCloseable {
  public static final String FOLDER = "lease";
  public static final Duration RENEWAL = Duration.ofSeconds(4);
  public static final Duration TIMEOUT = Duration.ofSeconds(30);

  private static final Pattern FILE_NAME = Pattern.compile("(\\d{1,18})\\.json");
  private static final int POLLS_WHILE_WAITING = 60;

  private final Storage storage;
  private final Holder self;
  private final long number;
  private long renewals;
  private boolean ended;

  private Lease(Storage storage, Holder self, long number) {
    this.storage = storage;
    this.self = self;
    this.number = number;
  }

  /**
   * Takes the lease, waiting for at most {@code timeout} to learn whether its holder lives.
   *
   * @throws InputException if another run holds it
   */
  public static Lease acquire(Storage storage, Duration timeout, Consumer<String> notices)
      throws IOException {
    Holder self = Holder.thisProcess(storage.identity());
    long last = latest(storage);
    if (last > 0) {
      awaitDeath(storage, last, timeout, notices);
    }
    Lease lease = new Lease(storage, self, last + 1);
    if (!storage.create(file(last + 1), self.toBytes(0)) || !lease.isHeld()) {
      throw refusal(storage, "one that has just started");
    }
    for (long older : numbers(storage)) {
      if (older <= last) {
        storage.delete(file(older));
      }
    }
    return lease;
  }

  private static void awaitDeath(
      Storage storage, long number, Duration timeout, Consumer<String> notices) throws IOException {
    Optional<byte[]> first = storage.readIfPresent(file(number));
    Optional<Holder> holder = first.flatMap(Holder::parse);
    Holder.Life life =
        holder.isPresent() ? holder.get().life(storage.identity()) : Holder.Life.UNKNOWN;
    String who = holder.map(Holder::describe).orElse("an unknown process");
    if (first.isEmpty() || life == Holder.Life.DEAD) {
      return;
    }
    if (life == Holder.Life.ALIVE) {
      throw refusal(storage, who);
    }
    notices.accept(
        storage.describe("")
            + " was last written by "
            + who
            + ". Waiting up to "
            + timeout.toSeconds()
            + " s to see whether it still runs.");
    for (int poll = 0; poll < POLLS_WHILE_WAITING; poll++) {
      sleep(timeout.dividedBy(POLLS_WHILE_WAITING));
      Optional<byte[]> now = storage.readIfPresent(file(number));
      if (now.isEmpty()) {
        return;
      }
      if (!Arrays.equals(now.get(), first.get())) {
        throw refusal(storage, who);
      }
    }
  }

  private static void sleep(Duration time) throws IOException {
    try {
      Thread.sleep(time);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for the lease", e);
    }
  }

  private static InputException refusal(Storage storage, String who) {
    return new InputException(
        storage.describe("")
            + " is in use by another run ("
            + who
            + "). Wait for it, stop it, or choose another folder with --out.");
  }

  /** Whether the folder has a lease file whose holder is not known to be dead. */
  public static boolean mayBeLive(Storage storage) throws IOException {
    String folder = storage.identity();
    return storage
        .readIfPresent(file(latest(storage)))
        .flatMap(Holder::parse)
        .filter(holder -> holder.life(folder) != Holder.Life.DEAD)
        .isPresent();
  }

  /** Whether a run has ever begun here and not let go. */
  public static boolean isPresent(Storage storage) throws IOException {
    return storage.readIfPresent(file(latest(storage))).flatMap(Holder::parse).isPresent();
  }

  /**
   * To be called before each change to the folder.
   *
   * @throws StoreException if another run has taken over
   */
  public synchronized void verify() throws IOException {
    ended = ended || !isHeld();
    if (ended) {
      throw new StoreException(
          "This run no longer holds "
              + storage.describe("")
              + ": another run took it over, or the folder was removed. It has stopped writing.");
    }
  }

  /** To be called every {@link #RENEWAL}. */
  public synchronized void renew() throws IOException {
    verify();
    storage.publishUnsynced(file(number), self.toBytes(++renewals));
  }

  @Override
  public synchronized void close() throws IOException {
    if (!ended && isHeld()) {
      storage.delete(file(number));
    }
    ended = true;
  }

  private boolean isHeld() throws IOException {
    return latest(storage) == number
        && storage
            .readIfPresent(file(number))
            .flatMap(Holder::parse)
            .filter(self::equals)
            .isPresent();
  }

  private static long latest(Storage storage) throws IOException {
    return numbers(storage).stream().max(Long::compare).orElse(0L);
  }

  private static List<Long> numbers(Storage storage) throws IOException {
    return storage.list(FOLDER).stream()
        .map(entry -> FILE_NAME.matcher(entry.name()))
        .filter(Matcher::matches)
        .map(name -> Long.valueOf(name.group(1)))
        .toList();
  }

  private static String file(long number) {
    return FOLDER + "/" + number + ".json";
  }
}
