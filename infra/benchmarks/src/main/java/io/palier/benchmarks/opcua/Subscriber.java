package io.palier.benchmarks.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/** An anonymous Milo client that subscribes to every counter, and counts what it is sent. */
final class Subscriber implements AutoCloseable {
  private static final int QUEUE = 10;

  private final OpcUaClient client;
  private final LongAdder notifications = new LongAdder();

  Subscriber(String url) throws UaException {
    client =
        OpcUaClient.create(
            url,
            endpoints -> endpoints.stream().findFirst(),
            transport -> {},
            config ->
                config
                    .setEncodingLimits(new EncodingLimits(65_535, 1024, 16 << 20, 64))
                    // An overloaded server answers the keep-alive late.
                    .setKeepAliveTimeout(uint(60_000)));
    client.connect();
  }

  void subscribe(Counters counters, int variables, int cycleMillis) throws UaException {
    OpcUaSubscription subscription = new OpcUaSubscription(client, cycleMillis);
    subscription.setSubscriptionListener(
        new OpcUaSubscription.SubscriptionListener() {
          @Override
          public void onDataReceived(
              OpcUaSubscription from, List<OpcUaMonitoredItem> items, List<DataValue> values) {
            notifications.add(values.size());
          }
        });
    subscription.create();
    for (int i = 0; i < variables; i++) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(new NodeId(2, counters.nameOf(i)));
      item.setSamplingInterval(cycleMillis);
      item.setQueueSize(uint(QUEUE));
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
  }

  long notifications() {
    return notifications.sum();
  }

  @Override
  public void close() throws UaException {
    client.disconnect();
  }
}
