package io.palier.node.opcua.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import io.palier.node.clock.ScanClock;
import io.palier.node.command.AuditRecord;
import io.palier.node.command.Auditor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class SignInAuditTest {
  @Test
  void aFloodLeavesAFewRecordsAndThenItsCount() {
    AtomicLong nanos = new AtomicLong();
    List<AuditRecord> trail = new ArrayList<>();
    SignInAudit refusals =
        new SignInAudit(new Auditor(ScanClock.SYSTEM, () -> 0, trail::add), nanos::get, false);
    for (int attempt = 0; attempt < 1000; attempt++) {
      refusals.record("operator1", "127.0.0.1");
    }
    assertThat(trail).hasSize(20);

    nanos.set(Duration.ofMinutes(1).toNanos());
    refusals.record("operator1", "127.0.0.1");
    assertThat(trail.get(20).detail()).isEqualTo("980 more before it were not recorded");
  }
}
