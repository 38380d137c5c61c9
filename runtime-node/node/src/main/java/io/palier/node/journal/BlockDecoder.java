package io.palier.node.journal;

import io.palier.access.journal.JournalRecord;
import io.palier.access.journal.Signal;
import io.palier.engine.Snapshot;
import io.palier.files.packed.Unpacker;
import io.palier.language.model.Constant;
import io.palier.node.alarms.AlarmEvent;
import io.palier.node.command.AuditRecord;
import io.palier.node.stream.Mode;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Reads the entries that a {@link BlockEncoder} gathered. */
final class BlockDecoder {
  private final Unpacker in;
  private final Entry.Head head;
  private final List<Signal> signals;
  private final List<Entry> entries;
  private long sequence;
  private long scan;
  private long time;
  private long nanos;

  private BlockDecoder(Block block, Entry.Head head, List<Entry> entries) {
    this.in = block.entries();
    this.head = head;
    this.signals = head.recording().signals();
    this.entries = entries;
    sequence = block.firstSequence();
  }

  /** Adds the entries of a block of the segment that has this head. */
  static void decode(Block block, Entry.Head head, List<Entry> entries) throws IOException {
    BlockDecoder decoder = new BlockDecoder(block, head, entries);
    while (decoder.in.hasMore()) {
      decoder.entry();
    }
  }

  /** Empty unless it is the first block of its segment. */
  static Optional<Entry.Head> head(Block block) throws IOException {
    Unpacker in = block.entries();
    return in.count() == Tags.HEAD
        ? Optional.of(
            new Entry.Head(UUID.fromString(in.text()), Recording.unpack(in.bytes()), in.flag()))
        : Optional.empty();
  }

  private void entry() throws IOException {
    int tag = in.index(Integer.MAX_VALUE);
    switch (tag) {
      case Tags.HEAD -> {
        in.bytes();
        in.bytes();
        in.flag();
        entries.add(head);
      }
      case Tags.CYCLE -> cycle();
      case Tags.QUIET_SCANS -> quietScans();
      case Tags.RESTART -> entries.add(new Entry.Restart(in.flag()));
      case Tags.FORCE -> {
        int position = in.index(signals.size());
        entries.add(new Entry.Force(position, Optional.of(value(position))));
      }
      case Tags.RELEASE -> entries.add(new Entry.Force(in.index(signals.size()), Optional.empty()));
      case Tags.CHECKPOINT -> checkpoint();
      default -> entries.add(numbered(tag, sequence++));
    }
  }

  private Entry numbered(int tag, long number) throws IOException {
    stamp();
    return switch (tag) {
      case Tags.MODE ->
          new Entry.ModeChange(
              number, time, scan, in.constant(Mode.class), in.text(), in.flag(), in.flag());
      case Tags.MODE_OF_FORMAT_1 ->
          new Entry.ModeChange(number, time, scan, in.constant(Mode.class), in.text(), in.flag());
      case Tags.REMOVAL -> new Entry.Removal(number, time, scan, Recording.unpackSignal(in));
      case Tags.GAP ->
          new Entry.Gap(number, time, in.signed(), in.constant(JournalRecord.Gap.Cause.class));
      case Tags.ALARM -> new Entry.Alarm(number, time, AlarmEvent.fromBytes(in.bytes()));
      case Tags.AUDIT -> new Entry.Audit(number, time, audit());
      default -> throw new IOException("an entry of kind " + tag + " needs a later Palier");
    };
  }

  private AuditRecord audit() throws IOException {
    Instant exact = Instant.ofEpochMilli(time).plusNanos(in.count());
    return new AuditRecord(
        exact, scan, in.text(), in.text(), in.text(), in.text(), in.text(), in.flag(), in.text());
  }

  private void cycle() throws IOException {
    long flags = in.count();
    int changes = in.index(Integer.MAX_VALUE);
    stamp();
    nanos += in.signed();
    boolean repeat = (flags & Tags.REPEAT) != 0;
    entries.add(
        new Entry.Cycle(
            scan, time, nanos, (flags & Tags.SCANNED) != 0, (flags & Tags.FAULTED) != 0, changes));
    for (int i = 0; i < changes; i++) {
      int key = in.index(2 * signals.size());
      Constant value = value(key / 2);
      int status = key % 2 == 0 ? 0 : (int) in.count() << Tags.STATUS_SHIFT;
      entries.add(
          new Entry.Change(
              sequence++, time, scan, signals.get(key / 2), key / 2, value, status, repeat));
    }
  }

  private void quietScans() throws IOException {
    int count = in.index(Integer.MAX_VALUE);
    stamp();
    nanos += in.signed();
    entries.add(new Entry.QuietScans(scan, count, time, time + in.signed(), nanos, in.signed()));
  }

  private void checkpoint() throws IOException {
    stamp();
    Mode mode = in.constant(Mode.class);
    byte[] state = in.bytes();
    List<Constant> values = new ArrayList<>();
    while (values.size() < signals.size()) {
      values.add(value(values.size()));
    }
    entries.add(new Entry.Checkpoint(time, mode, values, () -> Snapshot.read(state)));
  }

  private Constant value(int position) throws IOException {
    return Recording.unpackValue(signals.get(position), in);
  }

  private void stamp() throws IOException {
    scan += in.signed();
    time += in.signed();
  }
}
