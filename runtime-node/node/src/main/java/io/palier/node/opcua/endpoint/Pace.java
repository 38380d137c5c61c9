package io.palier.node.opcua.endpoint;

import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.structured.BrowseRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.TranslateBrowsePathsToNodeIdsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.jspecify.annotations.Nullable;

/**
 * How fast one connection is served. All connections share one allowance, so that clients together
 * leave the processors to the scan and its collector. Each also has a small one of its own, so that
 * a Stop never queues behind another client's flood.
 */
final class Pace {
  static final int SHARED_PER_SECOND = 2000;
  static final int OWN_PER_SECOND = 100;

  /** So many cost about as much as an empty request. */
  static final int OPERATIONS_PER_UNIT = 25;

  private final Allowance shared;
  private final Allowance own;

  Pace(Allowance shared, long now) {
    this.shared = shared;
    own = new Allowance(OWN_PER_SECOND, now);
  }

  /** Zero if the request may be served now, and is then paid for; else the time until it may. */
  long admit(UaRequestMessageType request, long now) {
    Allowance sooner = shared.nanosToWait(now) <= own.nanosToWait(now) ? shared : own;
    long wait = sooner.nanosToWait(now);
    if (wait == 0) {
      sooner.spend(units(request), now);
    }
    return wait;
  }

  static int units(UaRequestMessageType request) {
    return Math.max(1, (operations(request) + OPERATIONS_PER_UNIT - 1) / OPERATIONS_PER_UNIT);
  }

  /** Subscribing is left out: it is what a client should do instead of reading again and again. */
  private static int operations(UaRequestMessageType request) {
    if (request instanceof ReadRequest read) {
      return count(read.getNodesToRead());
    } else if (request instanceof WriteRequest write) {
      return count(write.getNodesToWrite());
    } else if (request instanceof CallRequest call) {
      return count(call.getMethodsToCall());
    } else if (request instanceof BrowseRequest browse) {
      return count(browse.getNodesToBrowse());
    } else if (request instanceof HistoryReadRequest history) {
      return count(history.getNodesToRead());
    } else if (request instanceof TranslateBrowsePathsToNodeIdsRequest translate) {
      return count(translate.getBrowsePaths());
    }
    return 0;
  }

  private static int count(Object @Nullable [] operations) {
    return operations == null ? 0 : operations.length;
  }
}
