package io.palier.node.opcua.conditions;

import io.palier.node.opcua.endpoint.ShortMessages;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The event items of all sessions. The Server object and the node's give the same events. */
final class EventSubscribers {
  private static final Logger LOG = LoggerFactory.getLogger(EventSubscribers.class);
  private static final long BYTES_PER_FIELD = 32;

  private final OpcUaServer server;
  private final Map<EventItem, EventQueue> queues = new ConcurrentHashMap<>();

  EventSubscribers(OpcUaServer server) {
    this.server = server;
  }

  /** Also for an item whose filter has changed. */
  void add(EventItem item) {
    EventQueue queue = EventQueue.of(server, (MonitoredEventItem) item);
    ShortMessages.allowFor(
        item, BYTES_PER_FIELD * queue.selection().fields(), queue.item().getQueueSize());
    queues.put(item, queue);
  }

  void remove(EventItem item) {
    queues.remove(item);
    ShortMessages.forget(item);
  }

  List<EventQueue> in(UInteger subscription) {
    return queues.values().stream()
        .filter(queue -> queue.item().getSubscriptionId().equals(subscription))
        .toList();
  }

  void fire(EventFields event) {
    for (EventQueue queue : queues.values()) {
      try {
        queue.offer(event);
      } catch (RuntimeException e) {
        // One client's odd filter must not keep the event from the others.
        LOG.debug("An event filter failed", e);
      }
    }
  }
}
