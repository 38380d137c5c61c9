package io.palier.node.opcua.endpoint;

import java.util.concurrent.atomic.AtomicLong;

/** One request's part of its connection's account, from its decoding until its answer. */
final class RequestMemory {
  private static final long RELEASED = -1;

  private final Transfers.Account account;
  private final long decodedBytes;
  private final AtomicLong answerBytes = new AtomicLong();

  RequestMemory(Transfers.Account account, long decodedBytes) {
    this.account = account;
    this.decodedBytes = decodedBytes;
    account.add(decodedBytes);
  }

  /** All that its work has allocated so far. What passes the size of a message is garbage. */
  void allocated(long bytes) {
    long kept = Math.min(bytes, Limits.MESSAGE_BYTES);
    long before = answerBytes.getAndUpdate(old -> old == RELEASED ? RELEASED : kept);
    if (before != RELEASED) {
      account.add(kept - before);
    }
  }

  void release() {
    long before = answerBytes.getAndSet(RELEASED);
    if (before != RELEASED) {
      account.add(-decodedBytes - before);
    }
  }
}
