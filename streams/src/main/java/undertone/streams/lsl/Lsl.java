package undertone.streams.lsl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import undertone.spectra.BadInputException;
import undertone.streams.description.SampleFormat;
import undertone.streams.description.SignalLayout;
import undertone.streams.description.StreamHeader;
import undertone.streams.lsl.FoundStream.State;

/** The Lab Streaming Layer: finds streams, and connects to them. Thread-safe. */
public final class Lsl implements AutoCloseable {
  /** A round of discovery, by multicast and then to known peers, takes this long at most. */
  private static final double LOOK_S = 2;

  /** The two kinds of query are half a second apart, and a namesake may answer only the second. */
  private static final double SETTLE_S = 0.7;

  private static final double LISTEN_S = 1.5;
  private static final double DESCRIBE_S = 5;
  private static final double POLL_S = 0.02;

  /** liblsl sets five seconds of a stream's memory aside as soon as an inlet is made. */
  private static final double MAX_VALUES_PER_S = 40e6;

  final LslSettings settings;

  /** The outlets that sources are reading, by their unique ids. */
  final Set<String> claimed = ConcurrentHashMap.newKeySet();

  private @Nullable Resolver resolver;
  private boolean closed;

  private Lsl(LslSettings settings) {
    this.settings = settings;
  }

  /** Loads liblsl, or says in one line how to get it. Nothing is sent until a stream is sought. */
  public static Lsl load(LslSettings settings) {
    LibraryLoader.load(settings.library());
    return new Lsl(settings);
  }

  /** liblsl's version, such as 1.17. */
  public String version() {
    int version = Liblsl.lsl_library_version();
    return version / 100 + "." + version % 100;
  }

  /** Starts to look for streams in the background, so that a later call finds them sooner. */
  public Lsl look() {
    inReach();
    return this;
  }

  /** Looks for this long, then listens briefly to each signal to tell whether it is silent. */
  public List<FoundStream> discover(double seconds) {
    look();
    await(seconds, () -> false);
    Map<Advert, State> states = listenTo(inReach());
    List<Advert> present = inReach().stream().filter(states::containsKey).toList();
    List<FoundStream> found = new ArrayList<>();
    for (Advert advert : present) {
      StreamHeader header = advert.header;
      found.add(
          new FoundStream(
              advert.selectorAmong(present),
              header.name(),
              header.type(),
              header.channelCount(),
              header.rateHz(),
              header.format().word(),
              header.host(),
              header.sourceId(),
              states.getOrDefault(advert, State.SILENT)));
    }
    return found;
  }

  /**
   * Connects to a signal, after looking for about two seconds at most.
   *
   * @param selector as {@link FoundStream#selector}, or a source id; null for the only signal
   * @return null where it is not in reach yet
   * @throws BadInputException where several fit, or the one that fits is no signal
   */
  public @Nullable LiveSource connect(@Nullable String selector, LiveOptions options) {
    return connect(selector, options, samplesPerS -> {});
  }

  /**
   * The same, telling the samples a second of all its channels, once or twice, before it is opened.
   */
  public @Nullable LiveSource connect(
      @Nullable String selector, LiveOptions options, DoubleConsumer beforeOpening) {
    Predicate<Advert> fits =
        advert -> selector == null ? mayBeNeural(advert.header) : advert.answersTo(selector);
    if (!await(LOOK_S, () -> inReach().stream().anyMatch(fits))) {
      return null;
    }
    List<Advert> first = inReach().stream().filter(fits).toList();
    if (first.size() == 1 && withinLimits(first.get(0).header)) {
      // Nearly always the one: its preparation can fill the wait for others.
      beforeOpening.accept(valuesPerS(first.get(0).header));
    }
    await(
        SETTLE_S,
        () -> inReach().stream().filter(fits).allMatch(a -> clockS() - a.firstSeenS > SETTLE_S));
    Advert chosen = choose(inReach().stream().filter(fits).toList(), options);
    if (chosen == null) {
      return null;
    }
    beforeOpening.accept(valuesPerS(chosen.header));
    if (!claimed.add(chosen.uid())) {
      throw new BadInputException(
          "the stream " + chosen.header.name() + " is chosen twice: name each stream once");
    }
    Inlet inlet = new Inlet(chosen, bufferS(chosen.header));
    LiveSource source = null;
    try {
      await(DESCRIBE_S, () -> inlet.ready() || inlet.describe() || inlet.lost());
      if (inlet.describe() && !inlet.lost()) {
        source =
            new LiveSource(
                this, inlet, selector == null ? chosen.header.name() : selector, options);
      }
    } finally {
      if (source == null) {
        inlet.close();
        claimed.remove(chosen.uid());
      }
    }
    if (source == null) {
      pause(SETTLE_S); // It has just gone, and stays in the list a while: do not let callers spin.
    }
    return source;
  }

  private static boolean mayBeNeural(StreamHeader header) {
    return stateOf(header) == State.SILENT
        && !header.type().equals(ResultOutlet.TYPE)
        && SignalLayout.mayBeNeural(header);
  }

  /** Of those that fit, a signal goes before markers, EEG before others, sending before silent. */
  private @Nullable Advert choose(List<Advert> fitting, LiveOptions options) {
    List<Advert> left = preferring(fitting, advert -> !advert.header.holdsMarkers());
    left = preferring(left, advert -> advert.header.typedAsNeural());
    if (left.size() > 1) {
      Map<Advert, State> states = listenTo(left);
      left = left.stream().filter(states::containsKey).toList();
      left = preferring(left, advert -> states.get(advert) == State.SENDING);
    }
    if (left.isEmpty()) {
      return null;
    }
    checkSignal(left.get(0).header, options);
    if (left.size() > 1) {
      List<Advert> all = inReach();
      throw new BadInputException(
          "several streams fit: choose with --stream among "
              + String.join(
                  ", ", left.stream().map(a -> '"' + a.selectorAmong(all) + '"').toList()));
    }
    return left.get(0);
  }

  private static void checkSignal(StreamHeader header, LiveOptions options) {
    String fault;
    if (header.holdsMarkers()) {
      fault = "holds markers, which have no spectrum: give it to --markers instead";
    } else if (header.rateHz() == 0 && Double.isNaN(options.rateHz())) {
      fault = "declares no sampling rate: if it samples evenly, give the rate with --rate";
    } else if (!withinLimits(header)) {
      fault = "is past the limit of 40 million values a second: send fewer channels";
    } else {
      return;
    }
    throw new BadInputException("the stream " + header.name() + " " + fault);
  }

  /** A replay may run at any speed, so seconds of its signal are no measure of what must wait. */
  int bufferS(StreamHeader header) {
    return Math.max(settings.bufferS(), SignalOutlet.bufferS(header, header.sourceId()));
  }

  static boolean withinLimits(StreamHeader header) {
    return valuesPerS(header) <= MAX_VALUES_PER_S;
  }

  private static double valuesPerS(StreamHeader header) {
    return header.rateHz() * header.channelCount();
  }

  private static List<Advert> preferring(List<Advert> adverts, Predicate<Advert> better) {
    return adverts.stream().anyMatch(better) ? adverts.stream().filter(better).toList() : adverts;
  }

  /** Listens to all at once, so that a silent one delays no other. Those gone are left out. */
  private static Map<Advert, State> listenTo(List<Advert> adverts) {
    Map<Advert, State> states = new HashMap<>();
    List<Inlet> inlets = new ArrayList<>();
    for (Advert advert : adverts) {
      states.put(advert, stateOf(advert.header));
      if (stateOf(advert.header) == State.SILENT && withinLimits(advert.header)) {
        inlets.add(new Inlet(advert, 1));
      }
    }
    await(LISTEN_S, () -> inlets.stream().filter(Lsl::undecided).count() == 0);
    for (Inlet inlet : inlets) {
      if (inlet.lost()) {
        states.remove(inlet.advert);
      } else if (inlet.available() > 0) {
        states.put(inlet.advert, State.SENDING);
      }
      inlet.close();
    }
    return states;
  }

  private static boolean undecided(Inlet inlet) {
    return !inlet.lost() && inlet.available() == 0;
  }

  /** What is known without listening. */
  private static State stateOf(StreamHeader header) {
    if (header.holdsMarkers()) {
      return State.MARKERS;
    }
    return header.rateHz() == 0 ? State.IRREGULAR : State.SILENT;
  }

  /** Whether a stream that is made here is found within this time. */
  public boolean findsItself(double seconds) {
    String name = settings.prefix() + "undertone-probe-" + UUID.randomUUID();
    Outlet probe =
        announce(StreamHeader.ofEvents(name, "Probe", SampleFormat.STRING, "label"), name);
    try (probe) {
      return await(seconds, () -> inReach().stream().anyMatch(advert -> advert.answersTo(name)));
    }
  }

  /** Only through here, so that no outlet is made before liblsl is loaded. */
  Outlet announce(StreamHeader header, String sourceId) {
    return new Outlet(header, sourceId);
  }

  synchronized List<Advert> inReach() {
    if (resolver == null && !closed) {
      resolver = new Resolver(settings.prefix());
    }
    return resolver == null ? List.of() : resolver.inReach();
  }

  /** Seconds on this machine's LSL clock, which is steady. */
  static double clockS() {
    return Liblsl.lsl_local_clock();
  }

  /** Polls until a condition holds; false where the time ran out, or the thread is interrupted. */
  static boolean await(double seconds, BooleanSupplier condition) {
    double deadlineS = clockS() + seconds;
    while (!condition.getAsBoolean()) {
      if (clockS() >= deadlineS || Thread.currentThread().isInterrupted()) {
        return false;
      }
      pause(POLL_S);
    }
    return true;
  }

  static void pause(double seconds) {
    LockSupport.parkNanos((long) (seconds * 1e9));
  }

  /** Stops looking for streams. Sources and outlets are closed by their owners. */
  @Override
  public synchronized void close() {
    closed = true;
    if (resolver != null) {
      resolver.close();
    }
  }
}
