package io.palier.gateway.fieldbus;

import io.palier.gateway.driver.Channels;
import io.palier.gateway.driver.WriteScope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The cells of one version of the program on one bus. */
final class BlockChannels implements Channels {
  private final Bus bus;
  private final List<Cell> inputs;
  private final List<Cell> outputs;
  private final ReadPlan reads;
  private final WritePlan writes;
  private long plannedForConnection;

  BlockChannels(Bus bus, List<Cell> inputs, List<Cell> outputs, List<Block> owned) {
    this.bus = bus;
    this.inputs = inputs;
    this.outputs = outputs;
    reads = new ReadPlan(bus, inputs);
    writes = new WritePlan(bus, outputs, owned);
  }

  @Override
  public Optional<String> read(long[] values, boolean[] refused) throws IOException {
    bus.link().checkOpen();
    if (inputs.isEmpty() && !outputs.isEmpty()) {
      // Any answer will do: without a request, a dead link would look healthy.
      bus.read(List.of(outputs.get(0).block().rounded()));
    }
    if (plannedForConnection != bus.link().connections()) {
      plannedForConnection = bus.link().connections();
      reads.replan();
    }
    return reads.read(values, refused);
  }

  @Override
  public Optional<String> write(long[] values, WriteScope scope, boolean[] refused)
      throws IOException {
    return writes.write(values, scope, refused);
  }

  @Override
  public Optional<String> release(Channels successor) throws IOException {
    Set<Block> kept =
        ((BlockChannels) successor).outputs.stream().map(Cell::block).collect(Collectors.toSet());
    List<String> refusals = new ArrayList<>();
    for (Cell output : outputs) {
      Block block = output.block();
      if (kept.contains(block)) {
        continue;
      }
      byte[] safe = new byte[block.bytes()];
      output.put(block, safe, output.wire().safeValue());
      List<Reply> replies =
          kept.stream().noneMatch(block::overlaps)
              ? bus.write(List.of(block), List.of(safe))
              : releaseTheRest(block, safe, kept);
      for (Reply reply : replies) {
        if (reply instanceof Reply.Refused no) {
          refusals.add(
              "the removed output %s may still be on, as its safe value was refused: %s"
                  .formatted(output.address(), no.reason()));
        }
      }
    }
    return refusals.stream().findFirst();
  }

  /** Of a value that the successor owns in part: S7 writes single bits, Modbus whole registers. */
  private List<Reply> releaseTheRest(Block block, byte[] safe, Set<Block> kept) throws IOException {
    List<Reply> replies = new ArrayList<>();
    int step = block.area().unitBits() == Short.SIZE ? Short.SIZE : 1;
    for (int bit = block.firstBit(); bit < block.endBit(); bit += step) {
      Block piece = new Block(block.area(), bit, step);
      if (kept.stream().noneMatch(piece::overlaps)) {
        byte[] data = new byte[piece.bytes()];
        piece.put(data, piece, block.get(safe, piece));
        replies.addAll(bus.write(List.of(piece), List.of(data)));
      }
    }
    return replies;
  }

  @Override
  public List<String> inputAddresses() {
    return inputs.stream().map(Cell::address).toList();
  }

  @Override
  public List<String> outputAddresses() {
    return outputs.stream().map(Cell::address).toList();
  }

  @Override
  public List<String> layout() {
    List<String> lines = new ArrayList<>();
    reads.merge().forEach(span -> lines.add("reads  " + bus.describe(span.block())));
    writes.spans().forEach(span -> lines.add("writes " + bus.describe(span.block())));
    return lines;
  }
}
