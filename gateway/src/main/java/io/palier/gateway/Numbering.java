package io.palier.gateway;

import io.palier.files.InputException;
import io.palier.files.yaml.Section;
import io.palier.files.yaml.Value;
import io.palier.gateway.driver.Wire;
import io.palier.gateway.symbols.SiemensAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What the numbers in a program's {@code %I}, {@code %Q} and {@code %M} addresses mean on a
 * fieldbus device. Drivers count bytes from 0; not every PLC does.
 */
final class Numbering {
  private static final int OPENPLC_FIRST_REMOTE = 100;

  private enum Unit {
    /** Siemens: the word after {@code %IW0} is {@code %IW2}. */
    BYTES,
    /** OpenPLC and CODESYS: it is {@code %IW1}, and each size has a count of its own. */
    WORDS
  }

  /** A point whose address is the program's own. */
  private record Located(Point point, SiemensAddress address) {}

  private final Optional<Unit> stated;
  private final List<SiemensAddress> origins = new ArrayList<>();
  private final boolean isModbus;
  private final String place;

  Numbering(Section device, boolean isModbus) {
    this.isModbus = isModbus;
    place = device.place();
    stated = device.optional("numbering").map(value -> value.choice(Unit.class));
    device.list("first").forEach(this::addOrigins);
  }

  private void addOrigins(Value value) {
    String text = value.text().strip();
    List<String> spellings =
        text.matches("[0-9]+")
            ? List.of("I" + text + ".0", "Q" + text + ".0", "IW" + text, "QW" + text)
            : List.of(text);
    for (String spelling : spellings) {
      SiemensAddress origin =
          SiemensAddress.parse(spelling)
              .filter(at -> at.flaw().isEmpty() && at.area().matches("[IQ]"))
              .filter(at -> at.bits() == 1 || at.bits() == Short.SIZE)
              .orElseThrow(
                  () ->
                      value.error(
                          "'first' is a number such as 100, or a list of bits and words such as"
                              + " [\"%IX101.0\", \"%QW104\"]"));
      if (originOf(origin).isPresent()) {
        throw value.error("'first' already says where the table of " + origin + " begins");
      }
      origins.add(origin);
    }
  }

  /**
   * The same points, at the addresses that the driver knows them by.
   *
   * @param program all its signals, as another device's may show how it counts
   */
  List<Point> apply(List<Point> points, List<Signal> program, Consumer<String> warnings) {
    Optional<String> proof = stated.isPresent() ? Optional.empty() : proofOfWords(program);
    Unit unit = stated.orElse(proof.isPresent() ? Unit.WORDS : Unit.BYTES);
    List<Located> located = points.stream().flatMap(point -> located(point).stream()).toList();
    if (stated.isEmpty()) {
      located.stream()
          .filter(each -> each.address.bits() > Byte.SIZE)
          .filter(each -> inBytes(each, Unit.BYTES).offset() > 0)
          .findFirst()
          .flatMap(each -> assumption(each, proof))
          .ifPresent(warnings);
    }
    if (isModbus && origins.isEmpty() && beginsAsRemoteIo(located)) {
      warnings.accept(
          place
              + ": the program's addresses begin at 100, as those of OpenPLC's slave devices do;"
              + " write 'first: 100' if that is this device's first coil or register, or 'first: 0'");
    }
    return points.stream()
        .map(point -> located(point).map(each -> moved(point, inBytes(each, unit))).orElse(point))
        .toList();
  }

  /** An edit elsewhere in the program must not send a kept output to another terminal. */
  void checkUnmoved(List<Point> before, List<Point> after) {
    Map<String, Point> kept = new HashMap<>();
    before.forEach(point -> kept.put(point.signal().name().toLowerCase(Locale.ROOT), point));
    for (Point point : after) {
      Point old = kept.get(point.signal().name().toLowerCase(Locale.ROOT));
      if (old != null
          && Objects.equals(old.signal().address(), point.signal().address())
          && !Objects.equals(old.wire().address(), point.wire().address())) {
        throw new InputException(
            ("%s: '%s' at %s would move to another terminal, as only one of the two programs shows"
                    + " that it counts words; give the device 'numbering: words' or 'numbering:"
                    + " bytes', and restart the node")
                .formatted(place, point.signal().name(), point.signal().address()));
      }
    }
  }

  private static Optional<Located> located(Point point) {
    return point.wire().fromWiring()
        ? Optional.empty()
        : inImage(point.signal()).map(address -> new Located(point, address));
  }

  private static Optional<SiemensAddress> inImage(Signal signal) {
    return Optional.ofNullable(signal.address())
        .flatMap(SiemensAddress::parse)
        .filter(address -> address.block() == 0 && address.flaw().isEmpty());
  }

  /** Two addresses of one size that would overlap if their numbers counted bytes. */
  private static Optional<String> proofOfWords(List<Signal> program) {
    Map<String, SiemensAddress> owners = new HashMap<>();
    for (SiemensAddress address : program.stream().flatMap(s -> inImage(s).stream()).toList()) {
      for (int i = 0; i < address.bits() / Byte.SIZE; i++) {
        SiemensAddress other =
            owners.put(address.area() + address.bits() + " " + (address.offset() + i), address);
        if (other != null && !other.equals(address)) {
          return Optional.of(address + " beside " + other);
        }
      }
    }
    return Optional.empty();
  }

  /** An S7 counts bytes itself, so only there does that go without saying. */
  private Optional<String> assumption(Located example, Optional<String> proof) {
    if (proof.isPresent()) {
      return Optional.of(
          ("%s: the program has %s, so its addresses are taken to count words, and %s begins at"
                  + " byte %d; write 'numbering: words' to confirm it")
              .formatted(
                  place, proof.get(), example.address, inBytes(example, Unit.WORDS).offset()));
    }
    return Optional.of(
            ("%s: the number in %s is taken to count bytes, as Siemens does; write 'numbering:"
                    + " bytes' to confirm it, or 'numbering: words' for a program from OpenPLC or"
                    + " CODESYS")
                .formatted(place, example.address))
        .filter(text -> isModbus);
  }

  private static boolean beginsAsRemoteIo(List<Located> located) {
    return located.stream().mapToInt(each -> each.address.offset()).min().orElse(0)
        == OPENPLC_FIRST_REMOTE;
  }

  private Optional<SiemensAddress> originOf(SiemensAddress address) {
    return origins.stream()
        .filter(at -> at.area().equals(address.area()) && (at.bits() == 1) == (address.bits() == 1))
        .findFirst();
  }

  private SiemensAddress inBytes(Located located, Unit unit) {
    SiemensAddress address = located.address;
    int bit = firstBit(address, unit);
    SiemensAddress origin = originOf(address).orElse(null);
    if (origin != null) {
      bit -= firstBit(origin, unit);
      if (bit < 0) {
        Wire wire = located.point.wire();
        throw wire.error(
            "'%s' is at %s, before the device's 'first' address, %s"
                .formatted(wire.name(), address, origin));
      }
    }
    return new SiemensAddress(address.area(), 0, address.bits(), bit / Byte.SIZE, bit % Byte.SIZE);
  }

  private static int firstBit(SiemensAddress address, Unit unit) {
    return unit == Unit.WORDS && address.bits() > 1
        ? address.offset() * address.bits()
        : address.firstBit();
  }

  private static Point moved(Point point, SiemensAddress address) {
    Wire wire = point.wire();
    return new Point(
        point.signal(),
        new Wire(
            wire.name(),
            wire.direction(),
            wire.type(),
            address.toString(),
            false,
            wire.safeValue(),
            wire.place()),
        point.conditioning());
  }
}
