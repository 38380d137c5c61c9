package io.palier.benchmarks.opcua;

import io.palier.benchmarks.opcua.FloodingClient.Request;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;

/** The ways in which a client can ask too much of a node. */
enum Flood {
  NONE(0, client -> client.read(FloodingClient.counters(1))),
  READS(100, client -> client.read(FloodingClient.counters(1000))),
  LARGE_READS(4, client -> client.readStructure(15 << 20)),
  HUGE_READS(4, client -> client.read(Collections.nCopies(10_000, FloodingClient.STRUCTURE))),
  BROWSES(4, client -> client.browseVariables(1000)),
  PATHS(4, client -> client.translatePaths(1000)),
  HISTORY(4, client -> client.readHistory(250)),
  JOURNAL(4, client -> client.readJournal(250)),
  INSPECTIONS(4, client -> client.inspect(100, 10_000)),
  WRITES(4, client -> client.write(1000)),
  LARGE_WRITES(4, FloodingClient::writeLarge),
  REFRESHES(4, client -> client.refreshConditions(50, 1, 10)),
  WIDE_EVENTS(4, client -> client.refreshConditions(50, 2000, 20_000)),
  STORM_EVENTS(1, client -> client.stormWithEvents(50, 2000)),
  STORM_ITEMS(1, client -> client.stormWithItems(100)),
  ITEMS(4, client -> client.createAndDeleteItems(10_000)),
  CHANGES(10, client -> client.publish(1, FloodingClient.counters(100_000))),
  SAMPLES(10, client -> client.publish(1, Collections.nCopies(100_000, FloodingClient.STRUCTURE))),
  SUBSCRIPTIONS(50, client -> client.publish(50, Collections.nCopies(2000, FloodingClient.LEVEL))),
  LINKS(4, client -> client.linkItems(20_000)),
  PARTS(4, client -> client.monitorParts(10_000)),
  CRASHES(1, client -> client.abandon(50_000)),
  STALLS(100, client -> client.stall(FloodingClient.counters(1000))),
  SIGN_INS(4, FloodingClient::guessPasswords),
  CONNECTIONS(4, FloodingClient::reconnect),
  CLAIMS(1, FloodingClient::claimArrays);

  /** Prepares a client, and gives what it then asks again and again. */
  interface Habit {
    Request of(FloodingClient client) throws Exception;
  }

  private final int inFlight;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas above hold no state.
  private final Habit habit;

  Flood(int inFlight, Habit habit) {
    this.inFlight = inFlight;
    this.habit = habit;
  }

  static Flood named(String name) {
    return Stream.of(values())
        .filter(flood -> flood.toString().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no flood is named '%s'; there are %s"
                        .formatted(name, Stream.of(values()).toList())));
  }

  /** How many requests each client keeps unanswered. */
  int inFlight() {
    return inFlight;
  }

  Habit habit() {
    return habit;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
