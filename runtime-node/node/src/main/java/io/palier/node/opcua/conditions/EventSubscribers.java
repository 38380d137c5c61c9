package io.palier.node.opcua.conditions;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** The event items of all sessions. The Server object and the node's give the same events. */
final class EventSubscribers {
  /** How often the queues are weighed while they could fill their memory once. */
  private static final int WEIGHINGS = 32;

  private final long mostBytes;
  private final Map<EventItem, EventQueue> queues = new ConcurrentHashMap<>();
  private final AtomicLong bytesSinceWeighing = new AtomicLong();

  /**
   * @param mostBytes of the events that wait in all queues
   */
  EventSubscribers(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  void add(EventItem item) {
    queues.put(item, new EventQueue((MonitoredEventItem) item, this::queued));
  }

  void modify(EventItem item) {
    EventQueue queue = queues.get(item);
    if (queue != null) {
      queue.modified();
    }
  }

  void remove(EventItem item) {
    EventQueue queue = queues.remove(item);
    if (queue != null) {
      queue.end();
    }
  }

  List<EventQueue> in(UInteger subscription) {
    return queues.values().stream()
        .filter(queue -> queue.item().getSubscriptionId().equals(subscription))
        .toList();
  }

  void fire(EventFields event) {
    queues.values().forEach(queue -> queue.offerUnlessHeldBack(event));
  }

  private void queued(long bytes) {
    if (bytesSinceWeighing.addAndGet(bytes) > mostBytes / WEIGHINGS) {
      bytesSinceWeighing.set(0);
      makeRoom();
    }
  }

  /** The session that has left the most waiting loses them, so one that keeps up loses none. */
  private void makeRoom() {
    while (true) {
      Map<Session, Long> waiting =
          queues.values().stream()
              .collect(
                  groupingBy(
                      queue -> queue.item().getSession(), summingLong(EventQueue::queuedBytes)));
      if (waiting.values().stream().mapToLong(Long::longValue).sum() <= mostBytes) {
        return;
      }
      Session most = Collections.max(waiting.entrySet(), Map.Entry.comparingByValue()).getKey();
      queues.values().stream()
          .filter(queue -> queue.item().getSession().equals(most))
          .forEach(EventQueue::halve);
    }
  }
}
