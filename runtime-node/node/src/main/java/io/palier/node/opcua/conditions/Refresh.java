package io.palier.node.opcua.conditions;

import io.palier.node.alarms.AlarmEvent;
import io.palier.node.alarms.Alarms;
import io.palier.node.opcua.endpoint.Turn;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** ConditionRefresh and ConditionRefresh2 (OPC 10000-9, 5.5.7 and 5.5.8). */
final class Refresh {
  private static final EventSource SERVER = new EventSource(NodeIds.Server, "Server");

  private final Alarms alarms;
  private final EventSubscribers subscribers;
  private final EventSource source;

  Refresh(Alarms alarms, EventSubscribers subscribers, EventSource source) {
    this.alarms = alarms;
    this.subscribers = subscribers;
    this.source = source;
  }

  /** Replays to one item, or to all of the subscription's. */
  StatusCode replay(Session session, UInteger subscription, Optional<UInteger> item) {
    if (session.getSubscriptionManager().getSubscription(subscription) == null) {
      boolean anothers = session.getServer().getSubscriptions().containsKey(subscription);
      return new StatusCode(
          anothers ? StatusCodes.Bad_UserAccessDenied : StatusCodes.Bad_SubscriptionIdInvalid);
    }
    List<EventQueue> queues =
        subscribers.in(subscription).stream()
            .filter(queue -> item.map(queue.item().getId()::equals).orElse(true))
            .toList();
    if (queues.isEmpty()) {
      return new StatusCode(
          item.isPresent() ? StatusCodes.Bad_MonitoredItemIdInvalid : StatusCodes.Bad_NothingToDo);
    }
    EventFields start = marker(NodeIds.RefreshStartEventType, "Refresh started");
    EventFields end = marker(NodeIds.RefreshEndEventType, "Refresh ended");
    for (EventQueue queue : queues) {
      Turn.giveWay();
      replay(queue, start, end);
    }
    return StatusCode.GOOD;
  }

  /** The filter runs outside the alarms' lock, for which the journal would wait too. */
  private void replay(EventQueue queue, EventFields start, EventFields end) {
    synchronized (queue) {
      List<AlarmEvent> states = new ArrayList<>();
      alarms.whileStill(
          () -> {
            states.addAll(alarms.all());
            queue.holdBack();
          });
      try {
        queue.put(start);
        offer(states, queue);
        queue.put(end);
      } finally {
        queue.release();
      }
    }
  }

  /**
   * The standard leaves disabled conditions out, and an operator would never learn of them. They go
   * to the clients that know our own fields.
   */
  private void offer(List<AlarmEvent> states, EventQueue queue) {
    boolean withDisabled = queue.selection().selects(ConditionMembers.CHANGE);
    for (AlarmEvent alarm : states) {
      if (alarm.status().isRetained() || (withDisabled && !alarm.status().enabled())) {
        queue.offer(ConditionFields.of(alarm, source));
      }
    }
  }

  private static EventFields marker(NodeId type, String message) {
    return EventFields.of(type, UUID.randomUUID(), SERVER, Instant.now(), message, 1);
  }
}
