package io.palier.node.opcua.conditions;

import io.palier.node.alarms.Alarms;
import io.palier.node.command.AuditRecord;
import io.palier.node.opcua.AuditEvents;
import io.palier.node.opcua.NodeServer;
import io.palier.node.opcua.endpoint.QueueMemory;
import io.palier.node.plc.Plc;
import io.palier.node.stream.ChangeListener;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;

/** Serves a node's alarms as conditions, and delivers its alarm and audit events. */
public final class Conditions {
  private Conditions() {}

  /** Before the server listens. It lasts as long as the server does. */
  public static void serve(Plc plc, Alarms alarms, NodeServer server) {
    OpcUaServer milo = server.milo();
    EventSource source = new EventSource(server.id("Node"), plc.name());
    EventSubscribers subscribers =
        new EventSubscribers(
            QueueMemory.BYTES, new Backlog<>(Backlog.CAPACITY, server::publisherOf));
    ConditionNodes nodes = new ConditionNodes(milo, alarms, source, plc.clock());
    MemberSubscribers members =
        new MemberSubscribers(alarms, nodes, server::publisherOf, System::nanoTime);
    ConditionSpace space =
        new ConditionSpace(
            milo,
            nodes,
            subscribers,
            members,
            new ConditionCalls(alarms, nodes, new Refresh(alarms, subscribers, source)));
    milo.getAddressSpaceManager().register(nodes);
    milo.getAddressSpaceManager().registerFirst(space);
    milo.addServiceSet("/", new EventItemService(milo, nodes));
    alarms.addStateListener(members::changed);
    alarms.addListener(event -> subscribers.fire(ConditionFields.of(event, source)));
    plc.listen(
        new ChangeListener() {
          @Override
          public void audited(AuditRecord audit) {
            subscribers.fire(
                EventFields.of(
                    AuditEvents.type(server.namespace()),
                    AuditEvents.fields(audit, plc.name(), server.namespace())));
          }
        });
  }
}
