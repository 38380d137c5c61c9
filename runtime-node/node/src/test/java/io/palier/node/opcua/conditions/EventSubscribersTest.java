package io.palier.node.opcua.conditions;

import static org.assertj.core.api.Assertions.assertThat;

import io.palier.node.opcua.Items;
import io.palier.node.opcua.peer.RudeClient;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFieldList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EventSubscribersTest {
  private static final int EVENT_BYTES = 1000;
  private static final int ROOM = 320;
  private static final String OVERFLOW = "Event Queue Overflow";

  @TempDir static Path data;
  static Items items;

  private final EventSubscribers subscribers = new EventSubscribers(ROOM * EVENT_BYTES);

  @BeforeAll
  static void start() throws UaException {
    items = new Items(data);
  }

  @AfterAll
  static void stop() throws UaException {
    items.close();
  }

  @Test
  void eventsThatFitAllWait() throws UaException {
    MonitoredEventItem item = subscribe(0, true);
    fire(0, 300);
    assertThat(drain(item)).isEqualTo(numbers(0, 300));
  }

  @Test
  void aSessionThatTakesNoEventsLosesItsOldestAndIsToldButNoOtherLosesAny() throws UaException {
    List<MonitoredEventItem> stalled = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      stalled.add(subscribe(0, true));
    }
    // It has more waiting than any one item of the other session.
    MonitoredEventItem keepingUp = subscribe(1, true);
    for (int from = 0; from < 2000; from += 100) {
      fire(from, from + 100);
      assertThat(drain(keepingUp)).isEqualTo(numbers(from, from + 100));
    }

    for (MonitoredEventItem item : stalled) {
      List<String> left = drain(item);
      assertThat(left).startsWith(OVERFLOW).hasSizeBetween(2, ROOM / 10);
      assertThat(left.subList(1, left.size())).isEqualTo(numbers(2001 - left.size(), 2000));
    }
  }

  @Test
  void anItemThatDiscardsTheNewestKeepsItsOldest() throws UaException {
    MonitoredEventItem item = subscribe(0, false);
    fire(0, 2000);
    List<String> left = drain(item);
    assertThat(left).endsWith(OVERFLOW).hasSizeLessThan(ROOM + ROOM / 10);
    assertThat(left.subList(0, 100)).isEqualTo(numbers(0, 100));
  }

  @Test
  void whatWaitsStillCountsAfterAChangeOfTheFilter() throws UaException {
    MonitoredEventItem first = subscribe(0, true);
    fire(0, 300);
    first.installFilter(RudeClient.selecting("Severity"));
    subscribers.modify(first);
    subscribe(1, true);
    fire(300, 400);
    assertThat(first.getNotifications(new ArrayList<>(), 300)).as("all fit 300").isTrue();
  }

  @Test
  void eventsThatComeDuringAReplayFollowItInOrder() throws UaException {
    MonitoredEventItem item = subscribe(0, true);
    EventQueue queue = subscribers.in(item.getSubscriptionId()).get(0);
    queue.holdBack();
    fire(2, 5);
    queue.offer(event("0"));
    queue.offer(event("1"));
    queue.release();
    fire(5, 7);
    assertThat(drain(item)).isEqualTo(numbers(0, 7));
  }

  @Test
  void aDeletedItemKeepsNoEvents() throws UaException {
    MonitoredEventItem item = subscribe(0, true);
    fire(0, 10);
    subscribers.remove(item);
    assertThat(drain(item)).isEmpty();
  }

  private MonitoredEventItem subscribe(int session, boolean discardOldest) throws UaException {
    MonitoredEventItem item = items.ofEvents(session, discardOldest);
    subscribers.add(item);
    return item;
  }

  private void fire(int from, int to) {
    numbers(from, to).forEach(number -> subscribers.fire(event(number)));
  }

  private static EventFields event(String number) {
    EventSource source = new EventSource(NodeIds.Server, "Server");
    String message = number + " ".repeat(EVENT_BYTES - number.length());
    return EventFields.of(
        NodeIds.BaseEventType, UUID.randomUUID(), source, Instant.EPOCH, message, 1);
  }

  private static List<String> numbers(int from, int to) {
    return IntStream.range(from, to).mapToObj(Integer::toString).toList();
  }

  private static List<String> drain(MonitoredEventItem item) {
    List<UaStructuredType> events = new ArrayList<>();
    item.getNotifications(events, Integer.MAX_VALUE);
    return events.stream()
        .map(event -> (LocalizedText) ((EventFieldList) event).getEventFields()[0].value())
        .map(message -> message.text().strip())
        .toList();
  }
}
