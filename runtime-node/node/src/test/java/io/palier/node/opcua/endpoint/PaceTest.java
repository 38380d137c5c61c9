package io.palier.node.opcua.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.Test;

class PaceTest {
  private static final long MILLISECOND = 1_000_000;
  private static final UaRequestMessageType STOP = new CallRequest(null, new CallMethodRequest[1]);

  /** Near the end of its range, as {@link System#nanoTime} may be. */
  private long now = Long.MAX_VALUE - 2000 * MILLISECOND;

  private final Allowance shared = new Allowance(Pace.SHARED_PER_SECOND, now);

  @Test
  void moreFloodingClientsAddOnlyTheirOwnSmallAllowances() {
    flood(clients(1), Duration.ofSeconds(2));
    long byOne = flood(clients(1), Duration.ofSeconds(10));
    long byTen = flood(clients(10), Duration.ofSeconds(10));

    assertThat(byOne).isBetween(50_000L, 54_000L);
    assertThat(byTen).isBetween(72_000L, 79_000L);
  }

  @Test
  void aQuietClientIsServedAtOnceDuringAFlood() {
    List<Pace> flooding = clients(4);
    Pace operator = new Pace(shared, now);
    for (int press = 0; press < 100; press++) {
      flood(flooding, Duration.ofMillis(50));
      assertThat(shared.nanosToWait(now - MILLISECOND)).isPositive();
      assertThat(operator.admit(STOP, now - MILLISECOND)).isZero();
    }
  }

  @Test
  void aRequestIsAdmittedAfterTheWaitThatItWasTold() {
    Pace client = new Pace(shared, now);
    long wait = 0;
    int admitted = -1;
    while (wait == 0) {
      wait = client.admit(read(10_000), now);
      admitted++;
    }
    assertThat(admitted).as("a second's worth, and one overdraft of each allowance").isEqualTo(7);
    assertThat(client.admit(read(10_000), now + wait - 1)).isEqualTo(1);
    assertThat(client.admit(read(10_000), now + wait)).isZero();
  }

  @Test
  void aRequestWithoutOperationsStillCounts() {
    assertThat(Pace.units(new ReadRequest(null, 0.0, TimestampsToReturn.Both, null))).isEqualTo(1);
  }

  @Test
  void aUnitThatIsBegunCountsWhole() {
    assertThat(Stream.of(1, 25, 26, 49, 50).map(values -> Pace.units(read(values))))
        .containsExactly(1, 1, 2, 2, 2);
  }

  private List<Pace> clients(int count) {
    return Stream.generate(() -> new Pace(shared, now)).limit(count).toList();
  }

  /** Gives the values read in a second. */
  private long flood(List<Pace> clients, Duration time) {
    UaRequestMessageType request = read(1000);
    long values = 0;
    for (int millis = 0; millis < time.toMillis(); millis++, now += MILLISECOND) {
      for (Pace client : clients) {
        while (client.admit(request, now) == 0) {
          values += 1000;
        }
      }
    }
    return values * 1000 / time.toMillis();
  }

  private static ReadRequest read(int values) {
    return new ReadRequest(null, 0.0, TimestampsToReturn.Both, new ReadValueId[values]);
  }
}
