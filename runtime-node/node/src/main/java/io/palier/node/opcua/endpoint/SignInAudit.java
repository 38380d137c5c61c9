package io.palier.node.opcua.endpoint;

import io.palier.node.command.Auditor;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Puts one kind of sign-in, accepted or refused, in the audit trail: so many a minute, since anyone
 * who reaches the port can try. For any thread.
 */
final class SignInAudit {
  private static final int MOST_IN_A_MINUTE = 20;
  private static final long MINUTE_NANOS = Duration.ofMinutes(1).toNanos();

  private final Auditor auditor;
  private final LongSupplier nanoTime;
  private final boolean accepted;
  private long minuteStart;
  private int recorded;
  private long leftOut;

  SignInAudit(Auditor auditor, LongSupplier nanoTime, boolean accepted) {
    this.auditor = auditor;
    this.nanoTime = nanoTime;
    this.accepted = accepted;
    minuteStart = nanoTime.getAsLong();
  }

  synchronized void record(String user, String origin) {
    long now = nanoTime.getAsLong();
    if (now - minuteStart >= MINUTE_NANOS) {
      minuteStart = now;
      recorded = 0;
    }
    if (recorded == MOST_IN_A_MINUTE) {
      leftOut++;
      return;
    }
    recorded++;
    auditor.signIn(
        user, origin, accepted, leftOut == 0 ? "" : leftOut + " more before it were not recorded");
    leftOut = 0;
  }
}
