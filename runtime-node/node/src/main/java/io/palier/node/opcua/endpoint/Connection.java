package io.palier.node.opcua.endpoint;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.util.AttributeKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaRequestMessageType;
import org.eclipse.milo.opcua.stack.core.types.UaResponseMessageType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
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
  private static final int OPEN_PUBLISH_REQUESTS = 2 * Limits.SUBSCRIPTIONS_PER_SESSION;

  private record Pending(
      UaRequestMessageType request,
      long sentNanos,
      Supplier<CompletableFuture<UaResponseMessageType>> service,
      CompletableFuture<UaResponseMessageType> answer) {}

  private final Channel channel;
  private final Pace pace;
  private final Deque<Pending> waiting = new ArrayDeque<>();
  private final Transit transit = new Transit();
  private int waitingUnits;
  private int serving;
  private int publishing;
  private boolean writing;
  private boolean resting;

  Connection(Channel channel, Pace pace) {
    this.channel = channel;
    this.pace = pace;
  }

  CompletableFuture<UaResponseMessageType> submit(
      UaRequestMessageType request, Supplier<CompletableFuture<UaResponseMessageType>> service) {
    CompletableFuture<UaResponseMessageType> answer = new CompletableFuture<>();
    Runnable enqueue =
        () -> {
          waiting.add(new Pending(request, sentNanos(request), service, answer));
          waitingUnits += Pace.units(request);
          serveWhatMay();
        };
    if (channel.eventLoop().inEventLoop()) {
      enqueue.run();
    } else {
      channel.eventLoop().execute(enqueue);
    }
    return answer;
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
    while (!waiting.isEmpty()
        && hasRoomFor(waiting.getFirst().request())
        && takeTurn(waiting.getFirst().request())) {
      waitingUnits -= Pace.units(waiting.getFirst().request());
      serve(waiting.removeFirst());
    }
    channel.config().setAutoRead(waitingUnits < READ_AHEAD_UNITS && channel.isWritable());
  }

  /** Writes go one by one, or the release of a hold could overtake its renewal. */
  private boolean hasRoomFor(UaRequestMessageType request) {
    return channel.isWritable()
        && serving < SERVED_AT_ONCE
        && !(writing && request instanceof WriteRequest);
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The wake-up is never cancelled, and has no result.
  private boolean takeTurn(UaRequestMessageType request) {
    long early = pace.admit(request, System.nanoTime());
    if (early == 0) {
      return true;
    }
    if (!resting) {
      resting = true;
      Runnable wake =
          () -> {
            resting = false;
            serveWhatMay();
          };
      channel.eventLoop().schedule(wake, early, TimeUnit.NANOSECONDS);
    }
    return false;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // finish() passes the outcome on.
  private void serve(Pending pending) {
    UaRequestMessageType request = pending.request();
    long patience = request.getRequestHeader().getTimeoutHint().longValue();
    if (patience > 0 && (System.nanoTime() - pending.sentNanos()) / 1_000_000 > patience) {
      pending.answer().completeExceptionally(new UaException(StatusCodes.Bad_Timeout));
    } else if (request instanceof PublishRequest && publishing >= OPEN_PUBLISH_REQUESTS) {
      pending
          .answer()
          .completeExceptionally(new UaException(StatusCodes.Bad_TooManyPublishRequests));
    } else {
      count(request, 1);
      pending
          .service()
          .get()
          .whenCompleteAsync(
              (response, failure) -> finish(pending, response, failure), channel.eventLoop());
    }
  }

  private void finish(
      Pending pending, @Nullable UaResponseMessageType response, @Nullable Throwable failure) {
    count(pending.request(), -1);
    if (response != null) {
      pending.answer().complete(DialledUrl.echo(pending.request(), response));
    } else {
      pending.answer().completeExceptionally(failure);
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
