package io.palier.node.opcua.endpoint;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.util.AttributeKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ActivateSessionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.CallRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.WriteRequest;
import org.jspecify.annotations.Nullable;

/**
 * Paces one client's requests. One that floods, or does not read its answers, is no longer read
 * from, so it waits in its own socket and costs the node neither threads nor memory.
 */
final class Connection extends ChannelDuplexHandler {
  static final AttributeKey<Connection> KEY = AttributeKey.valueOf(Connection.class, "connection");

  private static final int SERVED_AT_ONCE = 4;
  private static final int READ_AHEAD_UNITS = 64;
  private static final int READ_AHEAD_BYTES = 1 << 20;
  private static final int OPEN_PUBLISH_REQUESTS = 2 * Limits.SUBSCRIPTIONS_PER_SESSION;

  private record Pending(
      UaRequestMessageType request,
      long sentNanos,
      Supplier<CompletableFuture<UaResponseMessageType>> service,
      CompletableFuture<UaResponseMessageType> answer) {
    boolean isOverdue() {
      long patience = request.getRequestHeader().getTimeoutHint().longValue();
      return patience > 0 && (System.nanoTime() - sentNanos) / 1_000_000 > patience;
    }
  }

  private final Channel channel;
  private final Paces paces;
  private final Services services;
  private final Pace publishingPace;
  private final Deque<Pending> waiting = new ArrayDeque<>();
  private final Transit transit = new Transit();
  private Pace pace;
  private boolean signedIn;
  private int waitingUnits;
  private long waitingBytes;
  private boolean firstIsPaid;
  private int serving;
  private int publishing;
  private boolean writing;
  private boolean resting;

  Connection(Channel channel, Paces paces, Workers workers) {
    this.channel = channel;
    this.paces = paces;
    publishingPace = paces.withOwnAllowance();
    services = new Services(workers, new Publisher(workers, publishingPace));
    pace = paces.ofStranger();
  }

  CompletableFuture<UaResponseMessageType> submit(
      UaRequestMessageType request, Supplier<CompletableFuture<UaResponseMessageType>> service) {
    CompletableFuture<UaResponseMessageType> answer = new CompletableFuture<>();
    waiting.add(new Pending(request, sentNanos(request), service, answer));
    waitingUnits += Pace.units(request);
    return answer;
  }

  /** Handshakes and decoding are work too. Each whole request comes back to {@link #submit}. */
  @Override
  public void channelRead(ChannelHandlerContext context, Object bytes) {
    waitingBytes += ((ByteBuf) bytes).readableBytes();
    Turn.whole(pace, false, () -> context.fireChannelRead(bytes));
    serveWhatMay();
  }

  /** Netty's decoders ask for more by themselves, which would undo the pause. */
  @Override
  public void read(ChannelHandlerContext context) {
    if (channel.config().isAutoRead()) {
      context.read();
    }
  }

  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    channel.eventLoop().execute(this::serveWhatMay);
    context.fireChannelWritabilityChanged();
  }

  /** A command must never run after the connection that carried it is gone. */
  @Override
  public void channelInactive(ChannelHandlerContext context) {
    waiting.clear();
    context.fireChannelInactive();
  }

  /** Only a command's time on the way counts: a late read does no harm. */
  private long sentNanos(UaRequestMessageType request) {
    long now = System.nanoTime();
    DateTime stamp = request.getRequestHeader().getTimestamp();
    long delay = stamp.isNull() ? 0 : transit.delay(stamp.getJavaTime(), now / 1_000_000);
    boolean command = request instanceof WriteRequest || request instanceof CallRequest;
    return command ? now - Math.min(delay, Integer.MAX_VALUE) * 1_000_000 : now;
  }

  private void serveWhatMay() {
    while (!waiting.isEmpty() && hasRoomFor(waiting.getFirst().request())) {
      int units = Pace.units(waiting.getFirst().request());
      if (!firstIsPaid) {
        pace.payAhead(units, System.nanoTime());
        firstIsPaid = true;
      }
      if (mustRest()) {
        break;
      }
      firstIsPaid = false;
      waitingUnits -= units;
      serve(waiting.removeFirst());
    }
    waitingBytes = waiting.isEmpty() ? 0 : waitingBytes;
    boolean hasRoom = waitingUnits < READ_AHEAD_UNITS && waitingBytes < READ_AHEAD_BYTES;
    channel.config().setAutoRead(channel.isWritable() && hasRoom && !mustRest());
  }

  /** Writes go one by one, or the release of a hold could overtake its renewal. */
  private boolean hasRoomFor(UaRequestMessageType request) {
    return channel.isWritable()
        && serving < SERVED_AT_ONCE
        && !(writing && request instanceof WriteRequest);
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The wake-up is never cancelled, and has no result.
  private boolean mustRest() {
    long early = pace.nanosToRest(System.nanoTime());
    if (early > 0 && !resting) {
      resting = true;
      Runnable wake =
          () -> {
            resting = false;
            serveWhatMay();
          };
      channel.eventLoop().schedule(wake, early, TimeUnit.NANOSECONDS);
    }
    return early > 0;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // finish() passes the outcome on.
  private void serve(Pending pending) {
    UaRequestMessageType request = pending.request();
    if (pending.isOverdue()) {
      pending.answer().completeExceptionally(new UaException(StatusCodes.Bad_Timeout));
    } else if (request instanceof PublishRequest && publishing >= OPEN_PUBLISH_REQUESTS) {
      pending
          .answer()
          .completeExceptionally(new UaException(StatusCodes.Bad_TooManyPublishRequests));
    } else {
      count(request, 1);
      BooleanSupplier awaited = () -> channel.isActive() && !pending.isOverdue();
      services
          .start(request, pending.service(), pace, awaited)
          .thenComposeAsync(this::inItsTurn, channel.eventLoop())
          .whenCompleteAsync(
              (response, failure) -> finish(pending, response, failure), channel.eventLoop());
    }
  }

  /** Large answers that were made side by side must not all go at once. */
  @SuppressWarnings("FutureReturnValueIgnored") // The wake-up is never cancelled.
  private CompletableFuture<UaResponseMessageType> inItsTurn(UaResponseMessageType response) {
    int units = Pace.units(response);
    long wait = units == 0 ? 0 : pace.payAhead(units, System.nanoTime());
    if (wait == 0) {
      return CompletableFuture.completedFuture(response);
    }
    CompletableFuture<UaResponseMessageType> later = new CompletableFuture<>();
    channel.eventLoop().schedule(() -> later.complete(response), wait, TimeUnit.NANOSECONDS);
    return later;
  }

  private void finish(
      Pending pending, @Nullable UaResponseMessageType response, @Nullable Throwable failure) {
    UaRequestMessageType request = pending.request();
    count(request, -1);
    if (response == null) {
      pending.answer().completeExceptionally(failure);
    } else if (channel.isActive()) {
      // Milo encodes and encrypts the answer within this call.
      Turn.whole(
          request instanceof PublishRequest ? publishingPace : pace,
          false,
          () -> pending.answer().complete(DialledUrl.echo(request, response)));
    }
    if (response instanceof ActivateSessionResponse && !signedIn) {
      signedIn = true;
      pace = paces.withOwnAllowance();
    }
    serveWhatMay();
  }

  private void count(UaRequestMessageType request, int change) {
    if (request instanceof PublishRequest) {
      publishing += change;
    } else {
      serving += change;
    }
    if (request instanceof WriteRequest) {
      writing = change > 0;
    }
  }
}
